import { counted } from "../text/clean.ts";

/** Something in a series of prices that is probably not what the market did. */
export interface Doubt {
  kind: "unit" | "split" | "adjustment" | "shut";
  /** The exchange's dates that it concerns, oldest first. */
  days: string[];
  /** Names the fault, its dates and what was done about it. It has no capital or full stop. */
  message: string;
}

const DATES_NAMED = 12;

/** Dates for a message. Each run is given by its first and last date. */
export function listDates(runs: string[][]): string {
  const named = runs.slice(0, DATES_NAMED).map((run) =>
    run[0] === run.at(-1) ? run[0] : `${run[0]} to ${run.at(-1)}`
  );
  const rest = runs.slice(DATES_NAMED).flat().length;
  return named.join(", ") + (rest ? ` and ${counted(rest, "other")}` : "");
}

/** The dates of the marked bars, grouped where they follow each other. */
export function runsOf(
  bars: readonly { day: string }[],
  isMarked: (index: number) => boolean,
): string[][] {
  const runs: string[][] = [];
  let wasMarked = false;
  bars.forEach(({ day }, i) => {
    const marked = isMarked(i);
    if (marked && !wasMarked) runs.push([]);
    if (marked) runs.at(-1)?.push(day);
    wasMarked = marked;
  });
  return runs;
}

export function median(values: readonly number[]): number {
  const sorted = Float64Array.from(values).filter(Number.isFinite).sort();
  return sorted[sorted.length >> 1] ?? NaN;
}

/** The logarithmic return into each close; NaN for the first, and beside a price that is not above zero. */
export function logReturns(closes: readonly number[]): number[] {
  return closes.map((close, i) => {
    const before = closes[i - 1] ?? NaN;
    return close > 0 && before > 0 ? Math.log(close / before) : NaN;
  });
}
