import { LOCKS, type Sql, type Transaction } from "../postgres/connect.ts";
import { noteChangedDays, withDayLock } from "../counts/editor_counts.ts";
import { readLatestPosition } from "../edits/changes.ts";
import { dropSummaries } from "../counts/hour_summaries.ts";

export interface Expiry {
  day: string;
  edits: number;
}

/**
 * The oldest day that ended, and was last added to, before `cutoff`. The second condition is what
 * keeps a fresh replay of old edits.
 */
async function dueDay(
  tx: Transaction,
  what: "edits" | "raw",
  cutoff: Date,
): Promise<string | null> {
  const [row] = await tx<{ day: string }[]>`
    select day from wm_edit_day
    where day + 1 <= ${cutoff}::timestamptz and last_stored_at < ${cutoff} and stale_from is null
      and not (raw_removed and ${what === "raw"})
    order by day limit 1`;
  return row?.day ?? null;
}

/** Kept small, because the writers of edits wait during a step. */
export const EDITS_PER_STEP = 2000;

/**
 * Removes the earliest whole minutes of a day's edits, with their minute counts. Null if the day is
 * no longer due.
 */
function expireSomeEdits(
  sql: Sql,
  day: string,
  cutoff: Date,
): Promise<{ edits: number; isLast: boolean } | null> {
  return withDayLock(sql, async (tx) => {
    await tx`select set_config('plan_cache_mode', 'force_custom_plan', true), set_config('jit', 'off', true)`;
    await dropSummaries(tx, day);
    const [{ from, until, isLast }] = await tx<
      [{ from: Date; until: Date; isLast: boolean }]
    >`
      select ${day}::date::timestamptz as "from", coalesce(minute + interval '1 minute', ${day}::date + 1) as until,
        minute is null as "isLast"
      from (select (
        select date_trunc('minute', dt) from wm_edit where dt >= ${day}::date and dt < ${day}::date + 1
        order by dt offset ${EDITS_PER_STEP} limit 1) as minute) as step`;
    // Asked again with the writers held off, since one may have just added to that day.
    await noteChangedDays(tx);
    await tx`select pg_advisory_xact_lock(${LOCKS.editWriter})`;
    await noteChangedDays(tx);
    if (await dueDay(tx, "edits", cutoff) !== day) return null;
    await tx`insert into wm_expired_day values (${day}) on conflict do nothing`;
    await tx`
      delete from wm_minute
      where topic = any (array(select distinct topic from wm_day where day = ${day}))
        and minute >= ${from} and minute < ${until}`;
    const { count } =
      await tx`delete from wm_edit where dt >= ${from} and dt < ${until}`;
    if (isLast) await tx`delete from wm_edit_day where day = ${day}`;
    return { edits: count, isLast };
  });
}

/**
 * Removes one day's edits and minute counts, keeping its rollups. Null when none is due. New edits
 * are stored between its steps, and a day that is left half done is finished by the next call.
 */
export async function expireEdits(
  sql: Sql,
  cutoff: Date,
  signal?: AbortSignal,
): Promise<Expiry | null> {
  const day = await withDayLock(sql, async (tx) => {
    await noteChangedDays(tx);
    return dueDay(tx, "edits", cutoff);
  });
  if (!day) return null;
  let edits = 0;
  while (!signal?.aborted) {
    const step = await expireSomeEdits(sql, day, cutoff);
    edits += step?.edits ?? 0;
    if (!step || step.isLast) break;
  }
  return { day, edits };
}

export const RAW_EVENTS_PER_STEP = 10_000;

/** Empties `raw` in some of one day's edits, without holding up the writers. Null when no day is due. */
export function expireRawEvents(
  sql: Sql,
  cutoff: Date,
): Promise<Expiry | null> {
  return withDayLock(sql, async (tx) => {
    // An edit that is stored after this keeps its event, and marks its day anew.
    const position = await readLatestPosition(tx);
    await noteChangedDays(tx);
    const day = await dueDay(tx, "raw", cutoff);
    if (!day) return null;
    // Waiting for a row that a writer holds could end in a deadlock.
    const { count } = await tx`
      update wm_edit set raw = null where ctid = any (array(
        select ctid from wm_edit
        where dt >= ${day}::date and dt < ${day}::date + 1 and raw is not null and seq + 0 <= ${position}
        limit ${RAW_EVENTS_PER_STEP} for update skip locked))`;
    if (count < RAW_EVENTS_PER_STEP) {
      await tx`update wm_edit_day set raw_removed = true where day = ${day}`;
    }
    return { day, edits: count };
  });
}

/** Removes the log entries that are from before `cutoff` and were stored before it. What they hid stays hidden. */
export async function expireLogEvents(sql: Sql, cutoff: Date): Promise<number> {
  // Edits go by whole days, and some are kept for longer, so an entry stays while its article has any.
  const { count } = await sql`
    delete from wm_log_event l where dt < ${cutoff} and stored_at < ${cutoff}
      and not exists (select from wm_edit e where e.wiki = l.wiki and e.title = l.article and e.dt <= l.dt offset 0)`;
  return count;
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
    where symbol = any (array(select symbol from market_symbol where tracked or named_at is not null))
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
    await tx`delete from gdelt_polled where time >= ${day}::date and time < ${day}::date + 1`;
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
        returning subject
      ), uncategorised as (
        delete from wm_item_category where page_qid = any (array(select subject collate "default" from removed))
      ) select max(subject) as last from batch`;
    after = last;
  }
}

/** Drops cached answers long past their use. */
export async function pruneLookupCache(sql: Sql): Promise<void> {
  await sql`delete from wikidata_page where checked_at < now() - interval '30 days'`;
  await sql`delete from wikidata_item where checked_at < now() - interval '31 days'`;
}
