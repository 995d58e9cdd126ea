// Thins the news that the feed has polled: its rows go, and its counts stay.
import type { Settings } from "../../shared/settings/settings.ts";
import { DAY } from "../../shared/time/time.ts";
import type { Sql } from "../postgres/connect.ts";
import type { Queryable } from "../postgres/snapshot.ts";
import { type Spike, SPIKE_COLUMNS } from "../spikes/reads.ts";

export const KEEP_POLLED_NEWS = 30 * DAY;

/** Whether polled news is thinned: only in a store made since that became the default, and unless the setting decides. */
export async function thinsPolledNews(
  sql: Queryable,
  { EDITWIRE_KEEP_NEWS }: Settings,
): Promise<boolean> {
  if (EDITWIRE_KEEP_NEWS !== undefined) return false;
  // `doctor` also reads stores that have not been migrated yet.
  const [{ isMigrated, exists }] = await sql<
    [{ isMigrated: boolean; exists: boolean }]
  >`
    select to_regclass('wm_keeps_news') is not null as "isMigrated", to_regclass('wm_edit') is not null as exists`;
  if (!isMigrated) return !exists;
  return (await sql`select from wm_keeps_news`).length === 0;
}

/** Notes that the feed, and not a person, brought a quarter-hour. */
export async function notePolled(
  sql: Queryable,
  time: Date,
  translated: boolean,
): Promise<void> {
  await sql`insert into gdelt_polled (time, translated) values (${time}, ${translated}) on conflict do nothing`;
}

/**
 * Keeps the polled quarter-hours of a period for good, since someone has asked for them. Returns
 * those that have been thinned already, and so must be fetched again.
 */
export async function keepPolled(
  sql: Queryable,
  translated: boolean,
  from: Date,
  to: Date,
): Promise<number[]> {
  const within = () =>
    sql`translated = ${translated} and time between ${from} and ${to} and not imported`;
  await sql`update gdelt_polled set imported = true where ${within()} and not thinned`;
  const rows = await sql<
    { time: Date }[]
  >`select time from gdelt_polled where ${within()}`;
  return rows.map(({ time }) => +time);
}

const isDue = (sql: Queryable, cutoff: Date) =>
  sql`not thinned and not imported and time < ${cutoff}::timestamptz::date and stored_at < ${cutoff}`;

/** The oldest day with polled news that is from before `cutoff`, and was stored before it. */
export async function dayToThin(
  sql: Sql,
  cutoff: Date,
): Promise<string | null> {
  const [{ day }] = await sql<[{ day: string | null }]>`
    select min(time)::date as day from gdelt_polled join gdelt_quarter using (time, translated)
    where ${isDue(sql, cutoff)}`;
  return day;
}

/** The alerts whose search for news may reach a day. */
export function alertsNear(sql: Sql, day: string): Promise<Spike[]> {
  return sql<Spike[]>`
    select ${sql(SPIKE_COLUMNS)} from wm_spike
    where detected_at >= ${day}::date - 2 and started_at < ${day}::date + 3`;
}

/** Removes a day's polled events, apart from those with one of the addresses `kept`, and says how many. */
export function thinNewsDay(
  sql: Sql,
  day: string,
  cutoff: Date,
  kept: string[],
): Promise<number> {
  return sql.begin(async (tx) => {
    // An import under way may be claiming these very rows.
    await tx`lock table gdelt_event in share row exclusive mode`;
    const { count } = await tx`
      with due as (
        update gdelt_polled p set thinned = true
        where (p.time, p.translated) in (
          select time, translated from gdelt_polled join gdelt_quarter using (time, translated)
          where ${isDue(tx, cutoff)} and time::date = ${day}::date)
        returning time, translated
      )
      delete from gdelt_event
      where added_at >= ${day}::date and added_at < ${day}::date + 1
        and (date_bin('15 minutes', added_at, 'epoch'), translated) in (table due)
        and (source_url in (select unnest(${kept}::text[]))) is not true`;
    return count;
  });
}
