import { listenForChanges } from "../../db/edits/changes.ts";
import { SLOT } from "../../db/spikes/regions.ts";
import { readFrontier } from "../../db/spikes/writes.ts";
import type { Stage } from "../../shared/telemetry/stage.ts";
import { runTogether } from "../../shared/async/tasks.ts";
import { MINUTE, SECOND } from "../../shared/time/time.ts";
import { catchUp, type Detection, detectSpikes } from "./detector.ts";
import { readRegionalStatus } from "./learning.ts";
import { floorTo } from "./spans.ts";
import { Writes } from "./writes.ts";

/** A detector rests so many times as long as its last round took, up to a limit. */
const PAGE_REST = { factor: 2, most: 15 * SECOND };
const REGION_REST = { factor: 30, most: MINUTE };

async function timed(work: () => Promise<void>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

async function followPages(
  detection: Detection,
  stage: Stage,
  writes: Writes,
): Promise<void> {
  while (!detection.signal.aborted) {
    const seen = writes.count;
    const frontier = await readFrontier(detection.sql);
    const took = await timed(() => catchUp("pages", detection, frontier));
    if (frontier.newestPast) stage.reached(+frontier.newestPast);
    const rest = Math.min(PAGE_REST.most, PAGE_REST.factor * took);
    await writes.giveWay(rest, detection.signal);
    await writes.waitForMore(seen, detection.signal);
  }
}

/** Judges regions as soon as a slot is complete. Late edits and corrections wait for the end of the rest. */
async function followRegions(
  detection: Detection,
  stage: Stage,
  writes: Writes,
): Promise<void> {
  const { sql, signal } = detection;
  let last = { position: -1, slot: 0, dueAt: 0 };
  while (!signal.aborted) {
    const seen = writes.count;
    const { position, newestPast } = await readFrontier(sql);
    const slot = floorTo(+(newestPast ?? 0), SLOT);
    let took = 0;
    if (
      position !== last.position &&
      (slot > last.slot || writes.havePaused || performance.now() >= last.dueAt)
    ) {
      took = await timed(() => detectSpikes(detection));
      stage.setState("ok", (await readRegionalStatus(sql)).detail);
      const rest = Math.min(REGION_REST.most, REGION_REST.factor * took);
      last = { position, slot, dueAt: performance.now() + rest };
    }
    // While the stream is caught up on, every round finds a new slot; storing must not starve.
    await writes.giveWay(Math.min(4 * took, REGION_REST.most), signal);
    if (position === last.position) await writes.waitForMore(seen, signal);
  }
}

/** Follows the store and keeps `wm_spike` current, until told to stop. */
export async function watchForSpikes(
  detection: Detection,
  stage: Stage,
): Promise<void> {
  const writes = new Writes();
  const unlisten = await listenForChanges(detection.sql, () => writes.note());
  try {
    await runTogether(
      detection.signal,
      [followPages, followRegions].map((follow) => (signal) =>
        follow({ ...detection, signal }, stage, writes)
      ),
    );
  } catch (error) {
    if (!detection.signal.aborted) throw error;
  } finally {
    await unlisten().catch(() => {});
  }
}
