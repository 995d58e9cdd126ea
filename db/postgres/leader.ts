import { describeError } from "../../shared/errors.ts";
import type { Stage } from "../../shared/telemetry/stage.ts";
import { runTogether, type Task } from "../../shared/async/tasks.ts";
import { SECOND } from "../../shared/time/time.ts";
import { backoffMs, Notifier, sleep } from "../../shared/async/waiting.ts";
import { connectLike, type Sql } from "./connect.ts";

const POLL_INTERVAL = SECOND;
/**
 * How often the lock is checked, in case its connection has gone silent. A closed one is noticed at
 * once.
 */
const CHECK_INTERVAL = 10 * SECOND;

export interface LeaderOptions {
  sql: Sql;
  /** One of `LOCKS`. */
  lock: number;
  stage: Stage;
  signal: AbortSignal;
}

async function holdsLock(session: Sql, lock: number): Promise<boolean> {
  const held = await session`
    select from pg_locks
    where locktype = 'advisory' and objid = ${lock} and pid = pg_backend_pid()`;
  return held.length > 0;
}

/** Waits for the lock, then runs `work` until it ends, is stopped or loses the lock. */
async function lead(
  { sql, lock, stage, signal }: LeaderOptions,
  work: Task,
): Promise<void> {
  const closed = new Notifier();
  // An advisory lock belongs to a session, so it gets a connection of its own.
  const session = connectLike(sql, () => closed.notify());
  try {
    // Without probes, a leader whose machine vanishes would keep the lock for hours.
    await session`
      select set_config('tcp_keepalives_idle', '10', false),
        set_config('tcp_keepalives_interval', '5', false),
        set_config('tcp_keepalives_count', '3', false)`;
    while (
      !(await session`select pg_try_advisory_lock(${lock}) as won`)[0]?.won
    ) {
      stage.setState(
        "standby",
        "Another worker is doing this; ready to take over",
      );
      await sleep(POLL_INTERVAL, signal);
      if (signal.aborted) return;
    }
    stage.setState("starting");
    const lost = new Error("the connection was lost");
    await runTogether(signal, [work, async (stop) => {
      // Stop as soon as the connection closes: the lock went with it, and another worker may already lead.
      await closed.wait(Infinity, stop);
      if (!stop.aborted) throw lost;
    }, async (stop) => {
      for (; !stop.aborted; await sleep(CHECK_INTERVAL, stop)) {
        if (!await holdsLock(session, lock)) throw lost;
      }
    }]);
  } finally {
    await session.end({ timeout: 1 });
  }
}

/**
 * Runs `work` in one process at a time, chosen by a Postgres advisory lock; the others stand by and
 * take over when the lock is freed. The bridge and each background stage run under it.
 *
 * `work` must stop when its own signal aborts, which also happens when the lock is lost. A silent
 * connection is noticed late, so two leaders can overlap briefly.
 *
 * If `work` fails or the database goes away, the stage is marked as down and `work` starts afresh
 * after a growing wait. No failure is thrown. It returns when `work` does, or `signal` aborts.
 */
export async function whileLeading(
  options: LeaderOptions,
  work: Task,
): Promise<void> {
  const { stage, signal } = options;
  for (let failures = 1; !signal.aborted; failures++) {
    const started = Date.now();
    try {
      return await lead(options, work);
    } catch (error) {
      if (signal.aborted) return;
      stage.setState(
        "down",
        `Interrupted (${describeError(error)}). Retrying.`,
      );
    }
    if (Date.now() - started > 30 * SECOND) failures = 1;
    await sleep(backoffMs(failures, SECOND / 2, 10 * SECOND), signal);
  }
}
