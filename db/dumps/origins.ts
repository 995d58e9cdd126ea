import type { Sql } from "../postgres/connect.ts";
import { copyRows, inLongTransaction } from "./copy.ts";

export interface OriginPlace {
  country_code: string | null;
  city: string | null;
  lat: number;
  lon: number;
}

/** An anonymous edit to an article. */
export interface OriginRow extends OriginPlace {
  wiki: string;
  revision: number;
  edited_at: Date;
  title: string;
  categories: string[];
}

export interface PlaceEdits extends OriginPlace {
  edits: number;
}

export interface OriginFilter {
  wiki?: string;
  /** Keeps an edit when a category has any of these words or phrases. `chem*` matches a word's start. */
  words?: string[];
  /** Drops it when a category has any of these. */
  noWords?: string[];
  from?: Date;
  to?: Date;
}

/** Lower-case words between spaces. Where a script has no spaces, each character is a word. */
function spaced(text: string): string {
  return ` ${text} `.normalize("NFKC").toLowerCase()
    .replace(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/gu, " $& ")
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, " ");
}

function patterns(words: string[]): string[] {
  return words.map((word) => {
    const whole = spaced(word);
    // Punctuation alone is no word, and would match every edit.
    if (!whole.trim()) return "-";
    return `%${word.endsWith("*") ? whole.trimEnd() : whole}%`;
  });
}

/** Stores the edits of one file, wholly or not at all. Returns how many were new or changed. */
export function storeOrigins(
  sql: Sql,
  batches: AsyncIterable<OriginRow[]> | Iterable<OriginRow[]>,
): Promise<number> {
  return inLongTransaction(sql, async (tx) => {
    await tx`create temporary table incoming (like wm_origin) on commit drop`;
    await copyRows(tx, "incoming", batches, (edit) => [
      edit.wiki,
      edit.revision,
      edit.edited_at.toISOString(),
      edit.title,
      edit.country_code,
      edit.city,
      edit.lat,
      edit.lon,
      [...new Set(edit.categories.map(spaced))].sort().join("|"),
    ]);
    // Rows are locked in key order, so that files that overlap cannot deadlock.
    const { count } = await tx`
      insert into wm_origin as o
      select distinct on (wiki, revision) * from incoming order by wiki, revision, category_words desc
      on conflict (wiki, revision) do update
      set country_code = excluded.country_code, city = excluded.city, lat = excluded.lat, lon = excluded.lon,
        category_words = coalesce(nullif(excluded.category_words, ''), o.category_words)
      where (o.lat, o.lon) <> (excluded.lat, excluded.lon)
        or o.category_words = '' and excluded.category_words <> ''`;
    return count;
  });
}

/** Each place with the number of its edits that pass the filter, in a fixed order. */
export async function readOriginPlaces(
  sql: Sql,
  { wiki, words, noWords, from, to }: OriginFilter = {},
): Promise<PlaceEdits[]> {
  return await sql<PlaceEdits[]>`
    select min(country_code) as country_code, min(city) as city, lat, lon, count(*) as edits
    from wm_origin where true
      ${wiki ? sql`and wiki = ${wiki}` : sql``}
      ${
    words?.length
      ? sql`and category_words like any (${patterns(words)})`
      : sql``
  }
      ${
    noWords?.length
      ? sql`and category_words not like all (${patterns(noWords)})`
      : sql``
  }
      ${from ? sql`and edited_at >= ${from}` : sql``}
      ${to ? sql`and edited_at < ${to}` : sql``}
    group by lat, lon order by lat, lon`;
}
