// Rankings of the latest edits that take too long to make for each visitor, and so are made beforehand.
import { HOUR, MINUTE } from "../../shared/time/time.ts";
import { readLatestMinute } from "./activity.ts";
import { LOCKS, type Sql, type Transaction } from "../postgres/connect.ts";
import { piecesOf, readTotals } from "./period_counts.ts";
import type { Queryable } from "../postgres/snapshot.ts";
import { readFrontier } from "../spikes/writes.ts";

/** A period with fewer edits is quick to rank, and is always read afresh. */
const LEAST_EDITS = 10_000;
/** A stored ranking is still used until it is two renewals and this much behind the newest edit. */
const GRACE = 3 * MINUTE;

const oldestEnd = (end: number, every: number) =>
  new Date(end - 2 * every - GRACE);

export interface Ranking {
  name: string;
  /** The length of its period, and the time between renewals, both in milliseconds. */
  length: number;
  every: number;
  /** The statement that inserts its rows. */
  fill(
    tx: Transaction,
    period: { from: Date; to: Date },
  ): { signal(signal: AbortSignal): Promise<unknown> };
}

/** The end of the newest stored minute; null in an empty store. */
export async function readLatestEnd(sql: Queryable): Promise<number | null> {
  const minute = await readLatestMinute(sql, new Date(Date.now() + HOUR));
  return minute && +minute + MINUTE;
}

async function countEdits(sql: Sql, from: number, to: number): Promise<number> {
  const totals = await readTotals(sql, piecesOf({ from, to }), {
    countries: ["*"],
  });
  return totals.filter(({ topic }) => topic === "all")
    .reduce((sum, { edits }) => sum + edits, 0);
}

/** Makes a ranking again if it is due and edits have changed. Aborting `signal` cancels it. */
export async function renewRanking(
  sql: Sql,
  { name, length, every, fill }: Ranking,
  signal: AbortSignal,
): Promise<void> {
  const { position } = await readFrontier(sql);
  const end = await readLatestEnd(sql);
  if (end === null) return;
  // While the bridge catches up, a ranking can be recent and yet far behind the edits. It is then
  // renewed at once.
  const current = await sql`
    select from wm_ranking where name = ${name} and (position = ${position}
      or made_at > now() - ${every} * interval '1 ms' and ended_at >= ${
    oldestEnd(end, every)
  })`;
  if (current.length > 0) return;
  const large = await countEdits(sql, end - length, end) >= LEAST_EDITS;
  await sql.begin(async (tx) => {
    await tx`delete from wm_ranking where name = ${name}`;
    if (!large) return;
    await tx`
      select set_config('work_mem', '64MB', true), set_config('jit', 'off', true),
        set_config('plan_cache_mode', 'force_custom_plan', true)`;
    const [from, to] = [new Date(end - length), new Date(end)];
    await tx`insert into wm_ranking (name, ended_at, position) values (${name}, ${to}, ${position})`;
    signal.throwIfAborted();
    await fill(tx, { from, to }).signal(signal);
  }).catch((error) => {
    if (!signal.aborted) throw error;
  });
}

/**
 * The end of a ranking's period; null when it cannot stand for the latest edits. It can if none has
 * changed since, or if it is only a little behind and a worker is there to make it again.
 */
export async function readRankingEnd(
  sql: Queryable,
  { name, every }: Ranking,
): Promise<Date | null> {
  const [{ position }, end] = await Promise.all([
    readFrontier(sql),
    readLatestEnd(sql),
  ]);
  const [row] = await sql<{ ended_at: Date }[]>`
    select ended_at from wm_ranking
    where name = ${name} and ended_at <= ${new Date(
    end ?? 0,
  )} and (position = ${position}
      or ended_at >= ${oldestEnd(end ?? 0, every)} and exists (
        select from pg_locks
        where locktype = 'advisory' and objid = ${LOCKS.upkeep} and granted
          and database = (select oid from pg_database where datname = current_database())))`;
  return row?.ended_at ?? null;
}
