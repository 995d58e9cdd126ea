import type { Period } from "../../shared/time/time.ts";
import type { Queryable } from "../postgres/snapshot.ts";

/** An event that may be about an alert's article. */
export interface Candidate {
  url: string;
  added_at: Date;
  country_code: string | null;
  place: string | null;
  root_code: string;
  words: string[];
  in_country: boolean;
}

const MAX_CANDIDATES = 2000;
const MOST_PAIRED = 10;

/** SQL that every event with half of `words` passes, and that the index on words can narrow well. */
function mayShareHalf(sql: Queryable, words: string[]) {
  const needed = Math.ceil(words.length / 2);
  if (needed < 2 || words.length > MOST_PAIRED) {
    return sql`words && ${words}::text[]`;
  }
  // However the needed words are chosen, two of them are among these.
  const first = words.slice(0, words.length - needed + 2);
  return first.flatMap((a, i) =>
    first.slice(i + 1).map((b) => sql`words @> ${[a, b]}::text[]`)
  ).reduce((some, other) => sql`${some} or ${other}`);
}

/** Events with half of `words` or more: those with most first, then the earliest. */
export function readCandidates(
  sql: Queryable,
  words: string[],
  countries: string[],
  { from, to }: Period,
): Promise<Candidate[]> {
  return sql<Candidate[]>`
    select source_url as url, added_at, country_code, action_geo_name as place,
      event_root_code as root_code, words, in_country
    from gdelt_event,
      lateral (select count(*) as shared from unnest(${words}::text[]) word where word = any (words)) s,
      lateral (select array[country_code::text, actor1_geo_country_code, actor2_geo_country_code]
        && ${countries}::text[] as in_country) c
    where (${
    mayShareHalf(sql, words)
  }) and added_at >= ${from} and added_at < ${to}
      and source_url ~* '^https?://' and 2 * shared >= ${words.length} and (in_country or shared > 1)
    order by 3 * shared >= 2 * ${words.length}::int desc, added_at, event_id
    limit ${MAX_CANDIDATES}`;
}
