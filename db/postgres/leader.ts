import { describeError } from "../../shared/errors.ts";
import type { Stage } from "../../shared/telemetry/stage.ts";
import { runTogether, type Task } from "../../shared/async/tasks.ts";
import { SECOND } from "../../shared/time/time.ts";
import { backoffMs, Notifier, sleep } from "../../shared/async/waiting.ts";
import { connectLike, type Sql } from "./connect.ts";

const POLL_INTERVAL = SECOND;
/** A closed connection is noticed at once; this is for one that has gone silent. */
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

/** One term: waits for the lock, then works until stopped or until the lock is lost. */
async function lead(
  { sql, lock, stage, signal }: LeaderOptions,
  work: Task,
): Promise<void> {
  const closed = new Notifier();
  // The lock lives and dies with a session, so it gets one of its own.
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
      // Asking the database would mean reconnecting, while another worker already leads.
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
 * Runs `work` in one worker at a time, until `signal` aborts; the others stand by.
 * When it fails or the database goes away, the stage says so and `work` starts afresh.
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
