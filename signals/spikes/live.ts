import { listenForChanges } from "../../db/edits/changes.ts";
import { SLOT } from "../../db/spikes/regions.ts";
import { readFrontier } from "../../db/spikes/writes.ts";
import type { Stage } from "../../shared/telemetry/stage.ts";
import { runTogether } from "../../shared/async/tasks.ts";
import { MINUTE, SECOND } from "../../shared/time/time.ts";
import { joinStories } from "../stories/stories.ts";
import { catchUp, type Detection, detectSpikes } from "./detector.ts";
import { readRegionalStatus } from "./learning.ts";
import { floorTo } from "./spans.ts";
import { CommitTracker } from "./commit_tracker.ts";

/** After a round, a detector rests for `factor` times as long as the round took, up to `most`. */
const PAGE_REST = { factor: 2, most: 15 * SECOND };
const REGION_REST = { factor: 30, most: MINUTE };
const STORY_REST = { factor: 30, most: 15 * SECOND };

async function timed(work: () => Promise<void>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

async function followPages(
  detection: Detection,
  stage: Stage,
  commits: CommitTracker,
): Promise<void> {
  while (!detection.signal.aborted) {
    const seen = commits.count;
    const frontier = await readFrontier(detection.sql);
    const took = await timed(() => catchUp("pages", detection, frontier));
    if (frontier.newestPast) stage.reached(+frontier.newestPast);
    const rest = Math.min(PAGE_REST.most, PAGE_REST.factor * took);
    await commits.giveWay(rest, detection.signal);
    await commits.waitForMore(seen, detection.signal);
  }
}

/** Judges regions as soon as a slot is complete. Late edits and corrections wait for the end of the rest. */
async function followRegions(
  detection: Detection,
  stage: Stage,
  commits: CommitTracker,
): Promise<void> {
  const { sql, signal } = detection;
  let last = { position: -1, slot: 0, dueAt: 0 };
  while (!signal.aborted) {
    const seen = commits.count;
    const { position, newestPast } = await readFrontier(sql);
    const slot = floorTo(+(newestPast ?? 0), SLOT);
    let took = 0;
    if (
      position !== last.position &&
      (slot > last.slot || commits.writersPaused ||
        performance.now() >= last.dueAt)
    ) {
      took = await timed(() => detectSpikes(detection));
      stage.setState("ok", (await readRegionalStatus(sql)).detail);
      const rest = Math.min(REGION_REST.most, REGION_REST.factor * took);
      last = { position, slot, dueAt: performance.now() + rest };
    }
    // While the bridge catches up, every round finds a new slot. This wait leaves the taggers time
    // to write.
    await commits.giveWay(Math.min(4 * took, REGION_REST.most), signal);
    if (position === last.position) await commits.waitForMore(seen, signal);
  }
}

async function followStories(
  { sql, signal }: Detection,
  _stage: Stage,
  commits: CommitTracker,
): Promise<void> {
  while (!signal.aborted) {
    const seen = commits.count;
    const took = await timed(() => joinStories(sql, signal));
    await commits.giveWay(
      Math.min(STORY_REST.most, STORY_REST.factor * took),
      signal,
    );
    await commits.waitForMore(seen, signal);
  }
}

/**
 * Judges edits as they are stored and keeps `wm_spike` current, until `detection.signal` aborts. It
 * runs beside the taggers under `whileLeading`, so in one process at a time.
 *
 * Each detector's cursor is in the store, so every new or corrected edit is judged, also after a
 * restart. While edits pour in, it rests between rounds so as not to slow their writing.
 *
 * A failure is thrown, for `whileLeading` to report and start again from the cursors.
 */
export async function watchForSpikes(
  detection: Detection,
  stage: Stage,
): Promise<void> {
  const commits = new CommitTracker();
  await using _ = await listenForChanges(detection.sql, () => commits.note());
  try {
    await runTogether(
      detection.signal,
      [followPages, followRegions, followStories].map((follow) => (signal) =>
        follow({ ...detection, signal }, stage, commits)
      ),
    );
  } catch (error) {
    if (!detection.signal.aborted) throw error;
  }
}
