import { readFrontier } from "../../db/spike_writes.ts";
import type { Stage } from "../../shared/stage.ts";
import { runTogether } from "../../shared/tasks.ts";
import { SECOND } from "../../shared/time.ts";
import { sleep } from "../../shared/waiting.ts";
import { catchUp, type Detection, detectSpikes } from "./detector.ts";
import { readRegionalStatus } from "./learning.ts";

/** A loop rests `factor` times as long as its last pass took, within these bounds. */
interface Pace {
  factor: number;
  least: number;
  most: number;
}

const PAGES: Pace = { factor: 2, least: SECOND / 2, most: 2 * SECOND };
const REGIONS: Pace = { factor: 20, least: SECOND, most: 15 * SECOND };

async function repeat(
  pace: Pace,
  signal: AbortSignal,
  pass: () => Promise<void>,
): Promise<void> {
  while (!signal.aborted) {
    const started = performance.now();
    try {
      await pass();
    } catch (error) {
      if (!signal.aborted) throw error;
    }
    const rest = pace.factor * (performance.now() - started);
    await sleep(Math.min(pace.most, Math.max(pace.least, rest)), signal);
  }
}

/** Follows the store and keeps `wm_spike` current, until told to stop. */
export function watchForSpikes(
  detection: Detection,
  stage: Stage,
): Promise<void> {
  const { sql, signal } = detection;
  const followPages = (signal: AbortSignal) =>
    repeat(PAGES, signal, async () => {
      const frontier = await readFrontier(sql);
      await catchUp("pages", { ...detection, signal }, frontier);
      if (frontier.newestPast) stage.reached(+frontier.newestPast);
    });
  const followRegions = (signal: AbortSignal) =>
    repeat(REGIONS, signal, async () => {
      await detectSpikes({ ...detection, signal });
      stage.setState("ok", (await readRegionalStatus(sql)).detail);
    });
  return runTogether(signal, [followPages, followRegions]);
}
