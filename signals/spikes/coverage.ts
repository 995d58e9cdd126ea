import type { WatchedTime } from "../../db/spikes/coverage.ts";
import { countBefore } from "./spans.ts";

/** When edits were being recorded, so that a gap in the data is not taken for a quiet spell. */
export class Coverage {
  #time: WatchedTime;
  #runStarts: number[];
  #crowdStarts: number[];
  #watchedBefore: number[];

  /** As if the store had always been watching, which gives the lowest normal levels. */
  static readonly COMPLETE: Coverage = new Coverage({
    since: 0,
    runs: [],
    crowded: [],
  });

  constructor(time: WatchedTime) {
    this.#time = time;
    this.#runStarts = time.runs.map((run) => run.from);
    this.#crowdStarts = time.crowded.map((span) => span.from);
    let total = 0;
    this.#watchedBefore = time.runs.map(({ from, to }) =>
      (total += to - from) - (to - from)
    );
  }

  /** Whether the edits at this time are a stream of many pages, some of them always busy. */
  isCrowded(time: number): boolean {
    const span =
      this.#time.crowded[countBefore(this.#crowdStarts, time + 1) - 1];
    return time < (span?.to ?? 0);
  }

  /** Milliseconds watched between two times. An empty hour is a gap in a stream, but not in a few pages' histories. */
  watched(from: number, to: number, crowded: boolean): number {
    return crowded
      ? this.#watchedUntil(to) - this.#watchedUntil(from)
      : Math.max(0, to - Math.max(from, this.#time.since));
  }

  #watchedUntil(time: number): number {
    const index = countBefore(this.#runStarts, time) - 1;
    const run = this.#time.runs[index];
    if (!run) return 0;
    return (this.#watchedBefore[index] ?? 0) + Math.min(time, run.to) -
      run.from;
  }
}
