import type { Queryable } from "../../db/snapshot.ts";
import { readFrontier } from "../../db/spike_writes.ts";
import { DAY, HOUR } from "../../shared/time.ts";
import { RegionDays, WORLD } from "./region_days.ts";
import { LEARNING_DAYS } from "./region_level.ts";
import { floorTo } from "./spans.ts";

export interface RegionalStatus {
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
  const learning = !days.levels(WORLD, day)[Math.floor((now - day) / HOUR)];
  return {
    learning,
    detail: learning
      ? `Regional alerts are still learning what is normal, which takes ${LEARNING_DAYS} days of located edits. Page alerts already work.`
      : null,
  };
}
