import { DAY, floorTo, HOUR, MINUTE } from "../../shared/time/time.ts";
import type { Series } from "../statistics/series.ts";

/** From the finest to the coarsest. */
export const STEPS = ["minute", "hour", "day", "week", "month"] as const;
export type Step = typeof STEPS[number];
export type LongStep = "week" | "month";
export type ShortStep = Exclude<Step, LongStep>;

/** A month's is its mean length. */
export const STEP_LENGTHS: Record<Step, number> = {
  minute: MINUTE,
  hour: HOUR,
  day: DAY,
  week: 7 * DAY,
  month: 30.44 * DAY,
};

export function isLong(step: Step): step is LongStep {
  return step === "week" || step === "month";
}

export function isIntraday(step: Step): step is "minute" | "hour" {
  return step === "minute" || step === "hour";
}

export function coarsest(steps: Step[]): Step {
  return STEPS.findLast((step) => steps.includes(step)) ?? "day";
}

/** The finest step that holds a value, of a series with several a day that are `spacing` apart. */
export function stepHolding(spacing: number): ShortStep {
  return spacing > HOUR ? "day" : spacing > MINUTE ? "hour" : "minute";
}

export const MAX_LAG = 5;

/** Longer than any holiday: a return across such a hole is not one day's. */
export const LONGEST_CLOSURE = 12 * DAY;

/** The steps that two series share. */
export interface Timeline {
  step: Step;
  /** Epoch milliseconds: a trading date's midnight in UTC, or the start of any other step. */
  times: number[];
  /** Steps in one season have the same place in the daily, weekly or yearly rhythm. */
  seasons: number[];
}

export interface MarketTimeline extends Timeline {
  closes: Series;
  /** Logarithmic, from the close before. */
  returns: Series;
}

export interface Price {
  /** As in `Timeline.times`. */
  time: number;
  close: number;
  /** The return into this price is left out. */
  doubted?: boolean;
}

function seasonOf(step: Step, date: Date): number {
  if (step === "month") return date.getUTCMonth();
  // Both readers and traders are away in the week of Christmas.
  if (step === "week") {
    const christmas = Date.UTC(date.getUTCFullYear(), 11, 26) - +date;
    return Number(christmas >= 0 && christmas < 7 * DAY);
  }
  return step === "day" ? date.getUTCDay() : date.getUTCHours();
}

export function timelineOf(step: Step, times: number[]): Timeline {
  const seasons = times.map((time) => seasonOf(step, new Date(time)));
  return { step, times, seasons };
}

/** Some files repeat Friday's close through the weekend, which would stretch every lag. */
function dropFilledWeekdays(closes: Map<number, number>): void {
  const days = [...closes].map(([time, close], i, all) => ({
    time,
    repeated: close === all[i - 1]?.[1],
  }));
  const filled = [
    ...Map.groupBy(days, ({ time }) => new Date(time).getUTCDay()).values(),
  ]
    .filter((group) =>
      group.length >= 8 && group.slice(1).every(({ repeated }) => repeated)
    );
  if (filled.length > 2) return;
  for (const { time } of filled.flat()) closes.delete(time);
}

/**
 * The steps in which the market traded, from `from` up to `to`. The prices are its calendar, so
 * any weekend or holiday is right. Within a day, no return or lag reaches across a closure.
 */
export function marketTimeline(
  prices: readonly Price[],
  step: ShortStep,
  { from = -Infinity, to = Infinity } = {},
): MarketTimeline {
  const length = STEP_LENGTHS[step];
  const closes = new Map(
    prices.toSorted((a, b) => a.time - b.time)
      .map(({ time, close }) => [floorTo(time, length), close]),
  );
  const doubted = new Set(
    prices.filter((price) => price.doubted)
      .map(({ time }) => floorTo(time, length)),
  );
  if (step === "day") dropFilledWeekdays(closes);
  const rows: (Price & { change: number })[] = [];
  let last: Price | undefined;
  for (const [time, close] of closes) {
    const gap = time - (last?.time ?? time);
    if (step !== "day" && last) {
      for (let k = 1; k <= MAX_LAG && k * length < gap; k++) {
        rows.push({ time: last.time + k * length, close: NaN, change: NaN });
      }
    }
    const joined = gap <= (step === "day" ? LONGEST_CLOSURE : length) &&
      !doubted.has(time);
    const change = last && joined && close > 0 && last.close > 0
      ? Math.log(close / last.close)
      : NaN;
    rows.push({ time, close, change });
    last = { time, close };
  }
  const kept = rows.filter(({ time }) => time >= from && time < to);
  return {
    ...timelineOf(step, kept.map((row) => row.time)),
    closes: kept.map((row) => row.close),
    returns: kept.map((row) => row.change),
  };
}

/** A step's date, or its time, in ISO 8601. */
export function stepLabel(step: Step, time: number): string {
  return new Date(time).toISOString().slice(
    0,
    isIntraday(step) ? undefined : 10,
  );
}
