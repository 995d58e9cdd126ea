import type { Queryable } from "../postgres/snapshot.ts";

export interface NewsQuery {
  /** An ISO code, or several to add up; every country, and events without one, when left out. */
  country?: string | string[];
  from: Date;
  /** Exclusive. */
  to: Date;
}

/**
 * Events in each imported quarter-hour, oldest first; one that is missing is unknown.
 * So is one that lacks a feed (English or translated) which the hour before it had,
 * since half of the news would read as a lull.
 */
export async function newsVolume(
  sql: Queryable,
  { country = "*", from, to }: NewsQuery,
): Promise<{ time: Date; events: number }[]> {
  const rows = await sql<{ time: Date; events: number }[]>`
    with quarters as (
      select time, bit_or(1 << translated::int) as feeds from gdelt_quarter
      where time >= ${from}::timestamptz - interval '1 hour' and time < ${to}
      group by time
    ), known as (
      select time, feeds = bit_or(feeds) over (order by time range interval '1 hour' preceding) as whole
      from quarters
    )
    select k.time, coalesce(c.events, 0) as events from known k
    left join (
      select time, sum(events) as events from gdelt_count
      where span = 'quarter' and root_code = '*' and country_code = any (${
    [country].flat()
  }::text[])
        and time >= ${from} and time < ${to}
      group by time
    ) as c using (time)
    where k.whole and k.time >= ${from}
    order by k.time`;
  return [...rows];
}
