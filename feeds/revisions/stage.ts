import { sinceLastTime } from "../../db/additions/cursor.ts";
import { countWanted } from "../../db/additions/queue.ts";
import {
  READING_PRIORITIES,
  wantChanged,
  wantPeriod,
} from "../../db/additions/wanted.ts";
import { listenForChanges } from "../../db/edits/changes.ts";
import { runTogether, type Task } from "../../shared/async/tasks.ts";
import { backoffMs, Notifier, sleep } from "../../shared/async/waiting.ts";
import { describeError } from "../../shared/errors.ts";
import { ApiError } from "../../shared/mediawiki/api.ts";
import type { Stage } from "../../shared/telemetry/stage.ts";
import { DAY, MINUTE, SECOND } from "../../shared/time/time.ts";
import { ApiReader, type ApiReaderOptions } from "./api_reader.ts";
import { checkQuotes } from "./hiding.ts";

export interface TextWork extends ApiReaderOptions {
  stage: Stage;
  /** Brings headlines and bulletins up to date, and returns the number of new bulletins. */
  publish(): Promise<number>;
}

const ROUND = SECOND;
/** A newly followed article, or a newly known company, is read from this far back. */
const LOOK_BACK = DAY;
/** Failed work is tried again sooner than this, unless someone else has done it. */
const TROUBLE_LASTS = 6 * MINUTE;
const SWEEP_EVERY = { followed: 10 * SECOND, companies: 2 * MINUTE };

/** Decides what is to be read, and publishes what has been. */
async function keepUp(
  { sql, stage, publish }: TextWork,
  { wanted, stored, commits }: Record<
    "wanted" | "stored" | "commits",
    Notifier
  >,
  signal: AbortSignal,
): Promise<void> {
  const swept = { followed: -Infinity, companies: -Infinity };
  while (!signal.aborted) {
    const [now, seen] = [Date.now(), commits.count];
    await sinceLastTime(sql, "wanted", (changed) => wantChanged(sql, changed));
    if (now - swept.followed >= SWEEP_EVERY.followed) {
      const companies = now - swept.companies >= SWEEP_EVERY.companies;
      const [from, to] = [new Date(now - LOOK_BACK), new Date(now + DAY)];
      await wantPeriod(sql, { from, to }, { companies });
      swept.followed = now;
      if (companies) swept.companies = now;
      stage.gauge("revisions_waiting", await countWanted(sql));
    }
    wanted.notify();
    stage.count("bulletins_total", await publish());
    stage.setState("ok");
    // Resting as long as the round took leaves the store to the taggers while they catch up.
    await sleep(Math.min(Date.now() - now, 5 * ROUND), signal);
    await stored.wait(ROUND, signal);
    // Without a commit, only the next sweep can find work.
    const sweepIn = swept.followed + SWEEP_EVERY.followed - Date.now();
    await commits.waitForMore(seen, Math.max(0, sweepIn), signal);
  }
}

/** Repeats `step`, which says whether it found work, and rests when it did not. Its failures make the stage degraded. */
function keepAsking(
  stage: Stage,
  subject: string,
  step: (signal: AbortSignal) => Promise<boolean>,
  restMs: number,
  woken = new Notifier(),
): Task {
  return async (signal) => {
    for (let failures = 0, failedAt = 0; !signal.aborted;) {
      try {
        const seen = woken.count;
        const hadWork = await step(signal);
        if (hadWork || Date.now() - failedAt > TROUBLE_LASTS) {
          failures = 0;
          stage.setTrouble(subject, null);
        }
        if (!hadWork) await woken.waitForMore(seen, restMs, signal);
      } catch (error) {
        if (signal.aborted) return;
        failedAt = Date.now();
        stage.count("revision_failures_total");
        stage.setTrouble(
          subject,
          `Cannot read ${subject} from Wikipedia (${
            describeError(error)
          }). It will be made up later.`,
        );
        const asked = error instanceof ApiError ? error.retryAfterMs : null;
        await sleep(Math.max(asked ?? 0, backoffMs(++failures)), signal);
      }
    }
  };
}

/**
 * Reads the edits to articles that have an alert, are followed or are a listed company's, until
 * `signal` aborts. `start` and `feeds` run it under `whileLeading`, unless EDITWIRE_TEXTS is off.
 *
 * What is to be read is kept in the store, so an outage or a restart loses nothing, and no edit or
 * alert waits for it. Failed requests are repeated. A failure of the store is thrown.
 */
export async function runTexts(
  work: TextWork,
  signal: AbortSignal,
): Promise<void> {
  const { sql, api, stage } = work;
  const [wanted, stored, commits] = [
    new Notifier(),
    new Notifier(),
    new Notifier(),
  ];
  const reader = new ApiReader({
    ...work,
    async store(revisions) {
      await work.store(revisions);
      stage.count("revisions_read_total", revisions.length);
      stored.notify();
    },
  });
  // The headlines' cursor must exist before the first addition does.
  await work.publish();
  await using _ = await listenForChanges(sql, () => commits.notify());
  await runTogether(signal, [
    (stop) => keepUp(work, { wanted, stored, commits }, stop),
    // Each priority has its own lane, so that an alert never waits behind a company's request.
    ...READING_PRIORITIES.map((priority) =>
      keepAsking(
        stage,
        `the revisions for ${
          priority === "followed" ? "followed articles" : priority
        }`,
        async (stop) => await reader.readBatch({ priority }, stop) > 0,
        Infinity,
        wanted,
      )
    ),
    keepAsking(
      stage,
      "whether quotes are still visible",
      (stop) => checkQuotes(sql, api, stop, work.replicaLag),
      30 * SECOND,
    ),
  ]);
}
