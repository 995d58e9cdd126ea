import type { Queryable } from "../../db/postgres/snapshot.ts";
import { readFrontier } from "../../db/spikes/writes.ts";
import { readLatestDays } from "../../db/status/status.ts";
import { DAY, floorTo, HOUR } from "../../shared/time/time.ts";
import { RegionDays, WORLD } from "./region_days.ts";
import { BASELINE_DAYS, LEARNING_DAYS } from "./region_level.ts";

/**
 * If no day has this many edits, the store holds a few pages' histories, and waiting will not bring
 * regional alerts.
 */
const STREAM_DAY = 2000;

export interface RegionalStatus {
  /** Whether regional alerts only need more days of edits before they work. */
  learning: boolean;
  /** In plain words; null once regional alerts work. */
  detail: string | null;
}

/** Whether regional alerts can be raised at the time of the store's newest edit. */
export async function readRegionalStatus(
  sql: Queryable,
): Promise<RegionalStatus> {
  const { newest, newestPast } = await readFrontier(sql);
  const now = (newestPast ?? newest)?.getTime() ?? 0;
  const day = floorTo(now, DAY);
  const days = new RegionDays();
  await days.moveTo(sql, day, WORLD);
  if (days.levels(WORLD, day)[Math.floor((now - day) / HOUR)]) {
    return { learning: false, detail: null };
  }
  const stored = await readLatestDays(sql, BASELINE_DAYS);
  const learning = stored.length <= LEARNING_DAYS ||
    stored.some((edits) => edits >= STREAM_DAY);
  return {
    learning,
    detail: learning
      ? `Regional alerts are still learning what is normal, which takes ${LEARNING_DAYS} days of located edits. Page alerts already work.`
      : "Regional alerts do not apply to so few edits a day: they need the stream, or a recording of it. Page alerts work.",
  };
}
