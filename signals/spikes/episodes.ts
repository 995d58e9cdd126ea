import { HOUR } from "../../shared/time/time.ts";

/** An alert ends after this long without unusual activity. */
export const QUIET = HOUR;

/** Unusual activity at one moment, judged on the edits up to it. */
export interface Signal {
  time: number;
  /** Enough to raise an alert; otherwise it only keeps one open. */
  raises: boolean;
  /** The start of the window that scored highest, with its figures. */
  since: number;
  score: number;
  observed: number;
  expected: number;
}

/** One story: the signal that raised it, and how it went on. */
export interface Episode<S extends Signal = Signal> {
  first: S;
  peak: number;
  lastActive: number;
  /** When it ends unless more happens. */
  quietAt: number;
}

/**
 * Adds the next signal to `episodes`. A story that flares up again within `rejoin`
 * of its last activity is the same story.
 */
export function addSignal<S extends Signal>(
  episodes: Episode<S>[],
  signal: S,
  rejoin: number,
): void {
  const last = episodes.at(-1);
  const reach = signal.raises ? rejoin : QUIET;
  if (last && signal.time - last.lastActive <= reach) {
    last.lastActive = signal.time;
    last.quietAt = signal.time + QUIET;
    last.peak = Math.max(last.peak, signal.score);
  } else if (signal.raises) {
    episodes.push({
      first: signal,
      peak: signal.score,
      lastActive: signal.time,
      quietAt: signal.time + QUIET,
    });
  }
}
