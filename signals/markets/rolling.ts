import { correlation } from "../statistics/correlation.ts";
import { lagged } from "../statistics/series.ts";
import type { Pairing } from "./findings.ts";
import { surprisesByLag } from "./lag_profile.ts";
import type { Target } from "./surprises.ts";
import { stepLabel } from "./timeline.ts";

export const WINDOW = { usual: 60, least: 20, most: 1000 };

export interface RollingPoint {
  series: string;
  /** The last step of the window. */
  time: string;
  target: Target;
  lag: number;
  n: number;
  r: number;
  r_low: number;
  r_high: number;
}

export interface RollingOptions {
  window?: number;
  /** Give a lag chosen beforehand: the best of many would flatter every window. */
  lag?: number;
}

/** The correlation of surprises in a moving window, wherever two thirds of it are known. */
export function rollingCorrelation(
  { series, attention, outcome, timeline }: Pairing,
  { window = WINDOW.usual, lag = 0 }: RollingOptions = {},
): RollingPoint[] {
  const surprises = surprisesByLag(attention, outcome, timeline)(lag);
  const earlier = lagged(surprises, lag, NaN);
  return outcome.surprises.flatMap(({ target, values }) =>
    timeline.times.slice(window - 1).flatMap((end, start) => {
      const found = correlation(
        earlier.slice(start, start + window),
        values.slice(start, start + window),
      );
      if (!found || found.n < window * 2 / 3) return [];
      const { n, r, r_low, r_high } = found;
      const time = stepLabel(timeline.step, end);
      return { series, time, target, lag, n, r, r_low, r_high };
    })
  );
}
