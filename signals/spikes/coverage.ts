import type { WatchedRun } from "../../db/spike_pages.ts";
import { countBefore } from "./spans.ts";

/** When the store was being fed, so that a gap in the data is not taken for a quiet spell. */
export class Coverage {
  #runs: WatchedRun[];
  #starts: number[];
  #watchedBefore: number[];

  constructor(runs: WatchedRun[]) {
    this.#runs = runs;
    this.#starts = runs.map((run) => run.from);
    let total = 0;
    this.#watchedBefore = runs.map(({ from, to }) =>
      (total += to - from) - (to - from)
    );
  }

  /** Milliseconds watched between two times. */
  watched(from: number, to: number): number {
    return this.#watchedUntil(to) - this.#watchedUntil(from);
  }

  /** Whether the edits at this time are a stream of many pages, some of them always busy. */
  isCrowded(time: number): boolean {
    const run = this.#runs[countBefore(this.#starts, time) - 1];
    return (run?.crowdedAt ?? Infinity) <= time;
  }

  #watchedUntil(time: number): number {
    const index = countBefore(this.#starts, time) - 1;
    const run = this.#runs[index];
    if (!run) return 0;
    return (this.#watchedBefore[index] ?? 0) + Math.min(time, run.to) -
      run.from;
  }
}
