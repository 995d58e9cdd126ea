import { readLatestPosition } from "../edits/changes.ts";
import { EDITOR } from "../edits/editor.ts";
import { LOCKS, type Sql, type Transaction } from "../postgres/connect.ts";
import { EACH_COUNTRY_AND_TOPIC } from "./edit_counts.ts";

/** A step takes days until it has this many edits, so that none holds much memory. */
const EDITS_PER_STEP = 100_000;
const DAYS_PER_STEP = 500;

/**
 * Runs `work` in a transaction that holds the lock on `wm_edit_day`, the record of which days have
 * changed.
 */
export function withDayLock<T>(
  sql: Sql,
  work: (tx: Transaction) => Promise<T>,
): Promise<T> {
  return sql.begin(async (tx) => {
    await tx`select pg_advisory_xact_lock(${LOCKS.dayKeeper})`;
    return await work(tx);
  }) as Promise<T>;
}

/** Marks the days that have gained or changed edits since the last call. */
export async function noteChangedDays(tx: Transaction): Promise<void> {
  const [noted] =
    await tx`select value::bigint as position from wm_store where key = 'days_noted'`;
  const [from, to] = [noted?.position ?? 0, await readLatestPosition(tx)];
  if (from === to) return;
  await tx`
    insert into wm_edit_day as d (day, last_stored_at, stale_from)
    select dt::date, max(stored_at), date_trunc('hour', min(dt)) from wm_edit
    where (seq > ${from} and seq <= ${to}) or (revised_seq > ${from} and revised_seq <= ${to})
    group by 1
    on conflict (day) do update set
      last_stored_at = greatest(d.last_stored_at, excluded.last_stored_at),
      stale_from = least(d.stale_from, excluded.stale_from),
      raw_removed = false`;
  await tx`
    insert into wm_store (key, value) values ('days_noted', to_jsonb(${to}::bigint))
    on conflict (key) do update set value = excluded.value`;
}

async function staleDays(tx: Transaction): Promise<string[]> {
  const rows = await tx<{ day: string }[]>`
    select day from (
      select s.day, sum(c.edits) over (order by s.day desc) - c.edits as edits_before
      from wm_edit_day s
      left join wm_day c on (c.country_code, c.topic, c.day) = ('*', 'all', s.day)
      where stale_from is not null order by s.day desc limit ${DAYS_PER_STEP}
    ) stale where coalesce(edits_before, 0) < ${EDITS_PER_STEP}`;
  return rows.map((row) => row.day);
}

async function recount(tx: Transaction, days: string[]): Promise<void> {
  // A row without an hour is the whole day's.
  await tx.unsafe(
    `create temporary table recounted on commit drop as
    with hourly as (
      select day, stale_from, date_trunc('hour', dt) as hour, country_code, topic,
        case when not bot then ${EDITOR} end as person,
        count(*) as edits, count(*) filter (where not bot) as human_edits,
        sum(added) as added, sum(removed) as removed
      from wm_edit_day
      cross join lateral (select * from wm_edit where dt >= day and dt < day + 1 offset 0) e,
        ${EACH_COUNTRY_AND_TOPIC}
      where day = any ($1::text::date[])
      group by 1, 2, 3, 4, 5, 6
    )
    select day, hour, country_code, topic, count(distinct person) as editors, sum(edits) as edits,
      sum(human_edits) as human_edits, sum(added) as added, sum(removed) as removed
    from hourly group by grouping sets ((day, country_code, topic), (day, stale_from, hour, country_code, topic))
    having hour is null or hour >= stale_from`,
    [`{${days}}`],
  );
  await tx`analyze recounted`;
  await tx`select pg_advisory_xact_lock(${LOCKS.editWriter})`;
  for (
    const [unit, level] of [["hour", "hour is not null"], [
      "day",
      "hour is null",
    ]]
  ) {
    await tx.unsafe(`
      update wm_${unit} c set editors = r.editors
      from (select * from recounted where ${level} and day not in (table wm_expired_day)) r
      where (c.country_code, c.topic, c.${unit}) = (r.country_code, r.topic, r.${unit})
        and c.editors is distinct from r.editors`);
    // Edits replayed into an expired day may be the ones counted before, so the larger count is
    // kept, not the sum.
    await tx.unsafe(`
      insert into wm_${unit} as c
        (${unit}, country_code, topic, edits, human_edits, bytes_added, bytes_removed, editors)
      select ${unit}, country_code, topic, edits, human_edits, added, removed, editors
      from recounted where ${level} and day in (table wm_expired_day)
      on conflict (country_code, topic, ${unit}) do update set
        (edits, human_edits, bytes_added, bytes_removed, editors) = (excluded.edits,
          excluded.human_edits, excluded.bytes_added, excluded.bytes_removed, excluded.editors)
      where excluded.edits > c.edits`);
  }
  await tx`update wm_edit_day set stale_from = null where day = any (${`{${days}}`}::text::date[])`;
}

/** Brings `editors` in the hourly and daily rollups up to date with the edits stored so far. */
export async function countEditors(
  sql: Sql,
  signal: AbortSignal,
): Promise<void> {
  await withDayLock(sql, noteChangedDays);
  for (let more = true; more && !signal.aborted;) {
    more = await withDayLock(sql, async (tx) => {
      const days = await staleDays(tx);
      if (days.length > 0) await recount(tx, days);
      return days.length > 0;
    });
  }
}
