import { LOCKS, type Sql } from "../../db/postgres/connect.ts";
import {
  type Frontier,
  readCursor,
  readFrontier,
  readOpenSpikes,
  type SpikeChanges,
  tryRound,
  writeSpikes,
} from "../../db/spikes/writes.ts";
import { HOUR } from "../../shared/time/time.ts";
import { sleep } from "../../shared/async/waiting.ts";
import { joinStories, withStories } from "../stories/stories.ts";
import { pageRound } from "./page_round.ts";
import type { Round } from "./round.ts";
import { regionRound } from "./region_round.ts";
import { thresholdFor } from "./surprise.ts";

export interface Detection {
  sql: Sql;
  sensitivity: number;
  signal: AbortSignal;
}

const DETECTORS = {
  pages: { lock: LOCKS.pageRound, run: pageRound },
  regions: { lock: LOCKS.regionRound, run: regionRound },
};
const LOCK_POLL = 50;

/**
 * Tells whether the stored edits have reached a time. An edit wrongly dated in the future must not
 * end today's alerts.
 */
function clockOf({ newest, newestPast }: Frontier): Round["hasPassed"] {
  const future = Date.now() + 2 * HOUR;
  return (time) => +time <= +((+time > future ? newest : newestPast) ?? 0);
}

async function runRound(
  detector: keyof typeof DETECTORS,
  { sql, sensitivity, signal }: Detection,
  reads: Round["reads"],
  frontier: Frontier,
): Promise<void> {
  const { position: after, reached } = await readCursor(reads, detector);
  if (after >= frontier.position) return;
  const hasPassed = clockOf(frontier);
  const results = DETECTORS[detector].run({
    sql,
    reads,
    positions: { after, upTo: frontier.position },
    threshold: thresholdFor(sensitivity),
    reached,
    hasPassed,
    signal,
  });
  // A long round writes as it goes. If it is cut short, the next finds those alerts stored.
  for await (const changes of results) {
    await writeSpikes(sql, await withStories(reads, changes));
    signal.throwIfAborted();
  }
  const open = await readOpenSpikes(sql, detector);
  const nothing: SpikeChanges = { saved: [], withdrawn: [] };
  await writeSpikes(sql, nothing, {
    ended: open.filter((alert) => hasPassed(alert.quiet_at)).map(({ id }) =>
      id
    ),
    cursor: {
      detector,
      position: frontier.position,
      reached: frontier.newestPast ?? frontier.newest,
    },
  });
}

/** Returns once the edits up to `frontier` are judged, by this process or another. */
export async function catchUp(
  detector: keyof typeof DETECTORS,
  detection: Detection,
  frontier: Frontier,
): Promise<void> {
  const { sql, signal } = detection;
  while ((await readCursor(sql, detector)).position < frontier.position) {
    signal.throwIfAborted();
    const ran = await tryRound(
      sql,
      DETECTORS[detector].lock,
      (reads) => runRound(detector, detection, reads, frontier),
    );
    if (!ran) await sleep(LOCK_POLL, signal);
  }
}

/**
 * Judges everything stored so far, and writes the alerts and their stories. The live detector, `replay` and `demo`
 * call it, and may do so at the same time: each round holds a lock.
 *
 * It throws if the database fails or `signal` aborts. The cursor moves only at the end of a round,
 * so the next call judges the same edits again, and keeps the alerts already written.
 */
export async function detectSpikes(detection: Detection): Promise<void> {
  const frontier = await readFrontier(detection.sql);
  // Pages come first, since a region leaves out those that have an alert.
  await catchUp("pages", detection, frontier);
  await catchUp("regions", detection, frontier);
  await joinStories(detection.sql, detection.signal);
}
