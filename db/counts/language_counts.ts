// The rollups have no language, which would multiply their rows. So these read wm_edit, within a bound.
import { MINUTE, type Span } from "../../shared/time/time.ts";
import { EACH_COUNTRY_AND_TOPIC } from "./edit_counts.ts";
import { EDIT_COLUMNS, type StoredEdit } from "../edits/reads.ts";
import type { Total } from "./period_counts.ts";
import type { Queryable } from "../postgres/snapshot.ts";

/** Where a span must start so that about `most` edits, in all languages, lie within it. */
export async function readBoundedStart(
  sql: Queryable,
  { from, to }: Span,
  most: number,
): Promise<number> {
  const [row] = await sql<{ minute: Date }[]>`
    select minute from (
      select minute, sum(edits) over (order by minute desc rows unbounded preceding) - edits as later
      from wm_minute where country_code = '*' and topic = 'all'
        and minute >= ${new Date(from)} and minute < ${new Date(to)}
      order by minute desc
    ) as minutes where later >= ${most} limit 1`;
  return row ? +row.minute + MINUTE : from;
}

function editsOf(sql: Queryable, wiki: string, { from, to }: Span) {
  // `wiki || ''` keeps Postgres from the index on pages, which starts with the wiki but has no time order.
  return sql`wm_edit where dt >= ${new Date(from)} and dt < ${new Date(
    to,
  )} and wiki || '' = ${wiki}`;
}

/** Every country and topic of one Wikipedia. */
export async function readLanguageTotals(
  sql: Queryable,
  wiki: string,
  span: Span,
): Promise<Total[]> {
  return [
    ...await sql<Total[]>`
    select 0 as total, country_code, topic, sum(edits) as edits, sum(human_edits) as human_edits
    from (
      select page_country_codes, topics, count(*) as edits, count(*) filter (where not bot) as human_edits
      from ${editsOf(sql, wiki, span)} group by 1, 2
    ) as alike, ${sql.unsafe(EACH_COUNTRY_AND_TOPIC)}
    group by 2, 3`,
  ];
}

/** Newest first. */
export async function readLanguageEdits(
  sql: Queryable,
  wiki: string,
  { countries, topics, limit, ...span }: Span & {
    countries?: string[];
    topics?: string[];
    limit: number;
  },
): Promise<StoredEdit[]> {
  return [
    ...await sql<StoredEdit[]>`
    select ${sql(EDIT_COLUMNS)} from ${editsOf(sql, wiki, span)}
    ${
      countries
        ? sql`and (page_country_codes && ${countries}::text[]) is true`
        : sql``
    }
    ${topics ? sql`and (topics && ${topics}::text[]) is true` : sql``}
    order by dt desc, meta_id desc limit ${limit}`,
  ];
}
