import { readLatestPosition } from "../../db/edits/changes.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import { countSpikesRaised } from "../../db/spikes/reads.ts";
import { joinStories } from "../stories/stories.ts";
import { type Detection, detectSpikes } from "./detector.ts";

/** Notes the period that a replay covers, so as to tell its alerts from those of a live run beside it. */
export async function followReplay(sql: Sql) {
  const after = await readLatestPosition(sql);
  const period = { from: Infinity, to: -Infinity };
  return {
    note(dt: string): void {
      const time = Date.parse(dt);
      period.from = Math.min(period.from, time);
      period.to = Math.max(period.to, time);
    },
    /** Judges what was loaded, and returns the number of new alerts. */
    async detect(options: Omit<Detection, "sql">): Promise<number> {
      try {
        await detectSpikes({ sql, ...options });
      } catch (error) {
        if (!options.signal.aborted) throw error;
      }
      if (period.from > period.to) return 0;
      const [from, to] = [new Date(period.from), new Date(period.to)];
      return await countSpikesRaised(sql, { after, from, to });
    },
    /** Joins alerts into stories again, once their additions have been read. */
    async joinStories(signal: AbortSignal): Promise<void> {
      try {
        await joinStories(sql, signal);
      } catch (error) {
        if (!signal.aborted) throw error;
      }
    },
  };
}
