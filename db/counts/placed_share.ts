import type { Span } from "../../shared/time/time.ts";
import type { Queryable } from "../postgres/snapshot.ts";

/** The rollups count an edit once for each of its countries, so this reads edits, and only this many. */
const SAMPLE = 2000;

export interface PlacedShare {
  edits: number;
  /** Those with a country, and those that still wait for Wikidata. */
  placed: number;
  waiting: number;
}

/** How many of a span's latest edits have a country. */
export async function readPlacedShare(
  sql: Queryable,
  { from, to }: Span,
): Promise<PlacedShare> {
  const [row] = await sql<[PlacedShare]>`
    select count(*) as edits, count(page_country_code) as placed,
      count(*) filter (where lookup = 'pending' and page_country_code is null) as waiting
    from (
      select page_country_code, lookup from wm_edit
      where dt >= ${new Date(from)} and dt < ${new Date(
    to,
  )} order by dt desc limit ${SAMPLE}
    ) as latest`;
  return row;
}
