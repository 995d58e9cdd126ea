import { DAY, floorTo, HOUR, type Span } from "../../shared/time/time.ts";

/** The past of one run of the demo. */
export interface DemoCalendar {
  seed: number;
  /** The midnight at which the history begins. */
  begins: number;
  /** From this hour on every edit is kept. Before it there are counts, and the stories' edits. */
  editsFrom: number;
  /** When the live stream takes over. */
  now: number;
  /** Nothing was recorded then. */
  gap: Span;
}

/** An event study needs 200 trading days. */
const HISTORY = 308 * DAY;
const EDITS_KEPT = 8 * HOUR;

export function timelineUpTo(now: number, seed = 1): DemoCalendar {
  const today = floorTo(now, DAY);
  // It covers a whole day, so that daily charts show it too.
  const lostDay = today - 5 * DAY;
  return {
    seed,
    begins: today - HISTORY,
    editsFrom: floorTo(now, HOUR) - EDITS_KEPT,
    now,
    gap: { from: lostDay - 3 * HOUR, to: lostDay + DAY + 3 * HOUR },
  };
}

export function isWithin(time: number, { from, to }: Span): boolean {
  return time >= from && time < to;
}
