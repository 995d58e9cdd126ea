// Attention that comes from outside the store: files, and Wikimedia's view counts.
import { UsageError } from "../../shared/errors.ts";
import type { Bar } from "../../shared/domain/markets.ts";
import { DAY, floorTo } from "../../shared/time/time.ts";
import { quantile } from "../statistics/series.ts";
import type { Pairing } from "./findings.ts";
import { pricesOf } from "./grid.ts";
import { marketOutcome } from "./surprises.ts";
import { marketTimeline, type Step, STEP_LENGTHS } from "./timeline.ts";

export interface GivenSeries {
  name: string;
  /** Oldest first. `ts` is there if the series has several values a day. */
  points: { day: string; value: number; ts?: Date }[];
}

export interface GivenOptions {
  /** By default days, unless both sides are finer. */
  step?: Step;
  from?: Date;
  /** Exclusive. */
  to?: Date;
}

/** The usual time from one to the next. */
function spacing(times: number[]): number {
  return quantile(times.slice(1).map((time, i) => time - times[i]!), 0.5);
}

function stepFor(series: GivenSeries[], bars: Bar[], asked?: Step): Step {
  const barSpacing = spacing(bars.map(({ ts }) => +ts));
  if (barSpacing > 4 * DAY) {
    throw new Error(
      `Cannot count trading days from prices that are ${
        Math.round(barSpacing / DAY)
      } days apart: give daily prices`,
    );
  }
  const coarsest = series.reduce(
    (most, { points }) =>
      Math.max(
        most,
        points[0]?.ts ? spacing(points.map(({ ts }) => +ts!)) || 0 : DAY,
      ),
    bars[0]?.interval === "1m" ? barSpacing || 0 : DAY,
  );
  const finest = (["minute", "hour"] as const)
    .find((step) => coarsest <= STEP_LENGTHS[step]) ?? "day";
  if (asked && STEP_LENGTHS[asked] < STEP_LENGTHS[finest]) {
    throw new UsageError(
      `--step ${asked} needs attention and prices that both have a value each ${asked}`,
    );
  }
  return asked ?? finest;
}

/** Sets each series beside a market's bars. A whole day's value goes with the same date. */
export function pairGiven(
  series: GivenSeries[],
  market: { name: string; bars: Bar[] },
  options: GivenOptions = {},
): Pairing[] {
  const step = stepFor(series, market.bars, options.step);
  const length = STEP_LENGTHS[step];
  let [first, last] = [Infinity, -Infinity];
  const totals = series.map(({ points }) => {
    const byTime = new Map<number, number>();
    for (const { day, ts, value } of points) {
      const time = step === "day" ? Date.parse(day) : floorTo(+ts!, length);
      byTime.set(time, (byTime.get(time) ?? 0) + value);
      [first, last] = [Math.min(first, time), Math.max(last, time)];
    }
    return byTime;
  });
  const timeline = marketTimeline(pricesOf(market.bars, step), step, {
    from: Math.max(first, +(options.from ?? -Infinity)),
    to: Math.min(last + length, +(options.to ?? Infinity)),
  });
  const outcome = marketOutcome(timeline.returns, timeline.seasons);
  return series.map(({ name }, i) => ({
    series: name,
    attention: timeline.times.map((time) => totals[i]!.get(time) ?? NaN),
    outcome,
    timeline,
    subject: "attention",
    against: market.name,
    wholeDays: step === "day",
    trading: true,
  }));
}
