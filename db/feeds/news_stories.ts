import type { Period } from "../../shared/time/time.ts";
import type { Queryable } from "../postgres/snapshot.ts";

/** Events have no index by country, so only this many quarter-hours with news of the place are read. */
const QUARTERS = 8;

/** An address from which GDELT read events. */
export interface NewsStory {
  url: string;
  added_at: Date;
  country_code: string | null;
  /** Where its events mostly took place, and the CAMEO root code of most. */
  place: string | null;
  root_code: string;
  events: number;
}

/** Of the period's latest stories, those with the most events. */
export async function readLatestStories(
  sql: Queryable,
  { countries, from, to, limit }: Period & {
    countries?: string[];
    limit: number;
  },
): Promise<NewsStory[]> {
  const rows = await sql<NewsStory[]>`
    select source_url as url, min(added_at) as added_at, count(*) as events,
      mode() within group (order by country_code) as country_code,
      mode() within group (order by action_geo_name) as place, mode() within group (order by event_root_code) as root_code
    from (
      select distinct time from unnest(${
    countries ?? ["*"]
  }::text[]) as code, lateral (
        select time from gdelt_count
        where span = 'quarter' and root_code = '*' and country_code = code and time >= ${from} and time < ${to}
        order by time desc limit ${QUARTERS}
      ) as own order by time desc limit ${QUARTERS}
    ) as quarters, lateral (
      select source_url, added_at, country_code, action_geo_name, event_root_code from gdelt_event
      where added_at >= time and added_at < time + interval '15 minutes' and source_url ilike 'http%'
        ${
    countries ? sql`and country_code = any (${countries}::text[])` : sql``
  } offset 0
    ) as reported
    group by source_url order by events desc, 2 desc, 1 limit ${limit}`;
  return [...rows];
}
