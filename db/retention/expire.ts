import { LOCKS, type Sql, type Transaction } from "../postgres/connect.ts";
import { noteChangedDays, withDayLock } from "../counts/editor_counts.ts";
import { dropSummaries } from "../counts/hour_summaries.ts";

export interface Expiry {
  day: string;
  edits: number;
}

/**
 * Applies `remove` to the oldest day that ended, and was last added to, before `cutoff`.
 * The second condition is what keeps a fresh replay of old edits.
 */
function expireOneDay(
  sql: Sql,
  what: "edits" | "raw",
  cutoff: Date,
  remove: (tx: Transaction, day: string) => Promise<number>,
): Promise<Expiry | null> {
  const due = async (tx: Transaction) => {
    const [row] = await tx<{ day: string }[]>`
      select day from wm_edit_day
      where day + 1 <= ${cutoff}::timestamptz and last_stored_at < ${cutoff} and stale_from is null
        and not (raw_removed and ${what === "raw"})
      order by day limit 1`;
    return row?.day;
  };
  return withDayLock(sql, async (tx) => {
    if (!await due(tx)) return null;
    // Asked again with the writers held off, since one may have just added to that day.
    await tx`select pg_advisory_xact_lock(${LOCKS.editWriter})`;
    await noteChangedDays(tx);
    const day = await due(tx);
    return day ? { day, edits: await remove(tx, day) } : null;
  });
}

/** Removes one day's edits and minute counts, keeping its rollups. Null when none is due. */
export function expireEdits(sql: Sql, cutoff: Date): Promise<Expiry | null> {
  return expireOneDay(sql, "edits", cutoff, async (tx, day) => {
    await tx`
      delete from wm_minute
      where topic = any (array(select distinct topic from wm_day where day = ${day}))
        and minute >= ${day}::date and minute < ${day}::date + 1`;
    await dropSummaries(tx, day);
    await tx`delete from wm_edit_day where day = ${day}`;
    await tx`insert into wm_expired_day values (${day}) on conflict do nothing`;
    const { count } =
      await tx`delete from wm_edit where dt >= ${day}::date and dt < ${day}::date + 1`;
    return count;
  });
}

/** Kept small, because writers wait during a step, and each updated row is rewritten in every index. */
export const RAW_EVENTS_PER_STEP = 10_000;

/** Empties `raw` in some of one day's edits. Null when no day is due. */
export function expireRawEvents(
  sql: Sql,
  cutoff: Date,
): Promise<Expiry | null> {
  return expireOneDay(sql, "raw", cutoff, async (tx, day) => {
    const { count } = await tx`
      update wm_edit set raw = null where ctid = any (array(
        select ctid from wm_edit
        where dt >= ${day}::date and dt < ${day}::date + 1 and raw is not null
        limit ${RAW_EVENTS_PER_STEP}))`;
    if (count < RAW_EVENTS_PER_STEP) {
      await tx`update wm_edit_day set raw_removed = true where day = ${day}`;
    }
    return count;
  });
}

/** Removes the records that were set aside before `cutoff`, and says how many. */
export async function expireRejected(sql: Sql, cutoff: Date): Promise<number> {
  return (await sql`delete from wm_rejected where rejected_at < ${cutoff}`)
    .count;
}

/** Removes polled markets' minute bars that are from before `cutoff` and were stored before it. */
export async function expireMinutePrices(
  sql: Sql,
  cutoff: Date,
): Promise<number> {
  const { count } = await sql`
    delete from market_price
    where symbol = any (array(select symbol from market_symbol where tracked))
      and interval = '1m' and ts < ${cutoff} and stored_at < ${cutoff}`;
  return count;
}

/** The number of events removed; null when no day is due. */
function expireNewsDay(sql: Sql, cutoff: Date): Promise<number | null> {
  const due = async (tx: Transaction) => {
    const [row] = await tx<{ day: string }[]>`
      select time::date as day from gdelt_quarter where time < ${cutoff}::timestamptz::date
      group by 1 having max(stored_at) < ${cutoff} order by 1 limit 1`;
    return row?.day;
  };
  return sql.begin(async (tx) => {
    if (!await due(tx)) return null;
    // Asked again once the imports under way have ended.
    await tx`lock table gdelt_event in share row exclusive mode`;
    const day = await due(tx);
    if (!day) return null;
    await tx`delete from gdelt_quarter where time >= ${day}::date and time < ${day}::date + 1`;
    await tx`delete from gdelt_count where time >= ${day}::date and time < ${day}::date + 1`;
    const { count } = await tx`
      delete from gdelt_event where added_at >= ${day}::date and added_at < ${day}::date + 1`;
    return count;
  });
}

/**
 * Removes the days of news that ended, and were stored, before `cutoff`, and says how many events.
 * The counts go too, so that such a day is unknown and not empty, and can be imported again.
 */
export async function expireNews(
  sql: Sql,
  cutoff: Date,
  signal: AbortSignal,
): Promise<number> {
  await sql`delete from gdelt_set_aside where stored_at < ${cutoff}`;
  let removed = 0;
  while (!signal.aborted) {
    const events = await expireNewsDay(sql, cutoff);
    if (events === null) break;
    removed += events;
  }
  return removed;
}

const SUBJECTS_PER_STATEMENT = 2000;

/**
 * Drops the facts that no stored edit is about. Facts are saved just before their edits,
 * so an item that is still in the lookup cache is spared: an edit may be on its way.
 */
export async function pruneSubjects(
  sql: Sql,
  signal: AbortSignal,
): Promise<void> {
  if ((await sql`select from wm_expired_day limit 1`).length === 0) return;
  for (let after: string | null = ""; after !== null && !signal.aborted;) {
    // `offset 0` keeps each test a probe of an index, and never a scan of every edit.
    const [{ last }]: [{ last: string | null }] = await sql<
      [{ last: string | null }]
    >`
      with batch as (
        select subject, subject collate "default" as name from wm_subject
        where subject > ${after} order by subject limit ${SUBJECTS_PER_STATEMENT}
      ), removed as (
        delete from wm_subject where subject = any (array(
          select subject from batch
          where not exists (select from wikidata_item where qid = name offset 0)
            and not exists (select from wm_edit where page_qid = name offset 0)
            and not exists (
              select from wm_edit
              where wiki = split_part(name, ':', 1) and title = substr(name, strpos(name, ':') + 1)
              offset 0)))
      ) select max(subject) as last from batch`;
    after = last;
  }
}

/** Drops cached answers long past their use. */
export async function pruneLookupCache(sql: Sql): Promise<void> {
  await sql`delete from wikidata_page where checked_at < now() - interval '30 days'`;
  await sql`delete from wikidata_item where checked_at < now() - interval '31 days'`;
}
