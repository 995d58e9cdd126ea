// Attention that comes from outside the store: files, and Wikimedia's view counts.
import { UsageError } from "../../shared/errors.ts";
import type { Bar } from "../../shared/domain/markets.ts";
import type { PriceContext } from "../../shared/prices/sound_prices.ts";
import { DAY, floorTo, type Span } from "../../shared/time/time.ts";
import { mean, quantile, type Series } from "../statistics/series.ts";
import type { Pairing } from "./findings.ts";
import {
  type Dating,
  longTimeline,
  periodAt,
  type Periods,
} from "./long_steps.ts";
import { marketOutcome } from "./surprises.ts";
import {
  type GivenSeries,
  type TestedAttention,
  testedAttention,
} from "./tested_attention.ts";
import { type TestedPrices, testedPrices } from "./tested_prices.ts";
import {
  coarsest,
  isLong,
  type LongStep,
  type MarketTimeline,
  marketTimeline,
  type ShortStep,
  type Step,
  STEP_LENGTHS,
} from "./timeline.ts";

export type { GivenSeries };

export interface GivenOptions {
  /** By default the finest that both sides allow. */
  step?: Step;
  from?: Date;
  /** Exclusive. */
  to?: Date;
  /** What the dates of weeks or months name, where that is not to be worked out. */
  attentionDates?: Dating;
  priceDates?: Dating;
  /** Dates whose jumps are real, in place of those that the market names. */
  realMove?: string[];
}

export interface PricedMarket extends PriceContext {
  name: string;
  bars: Bar[];
  /** What the dates of weekly or monthly bars name, where the source says. */
  dating?: Dating;
}

interface Aligned {
  timeline: MarketTimeline;
  /** One for each series given. */
  attention: Series[];
}

/** A week or month needs this share of the values that a whole one has. */
const LEAST_COVERAGE = 0.75;

function stepFor(
  series: TestedAttention[],
  market: TestedPrices,
  asked?: Step,
) {
  if (typeof market.step === "number") {
    throw new Error(
      `Cannot test against prices that are ${market.step} days apart: give daily, weekly or monthly prices`,
    );
  }
  const filled = series.filter(({ points }) => points.length > 0);
  const finest = coarsest([market.step, ...filled.map(({ step }) => step)]);
  if (asked && coarsest([asked, finest]) !== asked) {
    throw new UsageError(
      `--step ${asked} needs attention and prices that both have a value each ${asked}; these allow --step ${finest}`,
    );
  }
  return asked ?? finest;
}

/** The sum of the values in each day, hour or minute. */
function totalsOf({ points }: TestedAttention, step: ShortStep) {
  const totals = new Map<number, number>();
  for (const { day, ts, value } of points) {
    const time = step === "day" ? day : floorTo(+ts!, STEP_LENGTHS[step]);
    totals.set(time, (totals.get(time) ?? 0) + value);
  }
  return totals;
}

/** The part of `span` from the first step with attention to the end of the last. */
function narrowed(
  span: Span,
  totals: Map<number, number>[],
  stepAt: (time: number) => Span,
): Span {
  const times = totals.flatMap((one) => [...one.keys()]).sort((a, b) => a - b);
  return {
    from: Math.max(span.from, stepAt(times[0] ?? 0).from),
    to: Math.min(span.to, stepAt(times.at(-1) ?? 0).to),
  };
}

function byShortStep(
  series: TestedAttention[],
  { prices }: TestedPrices,
  step: ShortStep,
  span: Span,
): Aligned {
  const totals = series.map((one) => totalsOf(one, step));
  const timeline = marketTimeline(
    prices,
    step,
    narrowed(span, totals, (from) => ({ from, to: from + STEP_LENGTHS[step] })),
  );
  const attention = totals.map((one) =>
    timeline.times.map((time) => one.get(time) ?? NaN)
  );
  return { timeline, attention };
}

/** Finer attention is averaged over each period, which compares months of any length. */
function byLongStep(
  series: TestedAttention[],
  market: TestedPrices,
  step: LongStep,
  span: Span,
): Aligned {
  const ownWeek = series.find((one) => one.step === "week")?.firstWeekday;
  const periods: Periods = {
    step,
    firstWeekday: ownWeek ?? market.firstWeekday,
  };
  // When both sides are weekly, the weeks that share the most days go together.
  const toMiddle = step === "week" && market.step === "week" ? 3 * DAY : 0;
  const prices = market.prices.map((price) => ({
    ...price,
    time: price.time - toMiddle,
  }));
  const totals = series.map((one) => totalsOf(one, "day"));
  const timeline = longTimeline(
    prices,
    periods,
    narrowed(span, totals, (time) => periodAt(time, periods)),
  );
  const attention = totals.map((one) => {
    const parts = Map.groupBy(one, ([day]) => periodAt(day, periods).from);
    const whole = quantile(
      [...parts.values()].map(({ length }) => length),
      0.5,
    );
    return timeline.times.map((time) => {
      const values = parts.get(time)?.map(([, value]) => value) ?? [];
      return values.length >= whole * LEAST_COVERAGE ? mean(values) : NaN;
    });
  });
  return { timeline, attention };
}

/**
 * Sets each series beside a market's bars, at the finest step that both allow. A whole day's value
 * goes with the same date. What was doubted or assumed is in each pairing's `warnings`.
 */
export function pairGiven(
  given: GivenSeries[],
  market: PricedMarket,
  options: GivenOptions = {},
): Pairing[] {
  const prices = testedPrices(
    market.bars,
    { ...market, real_moves: options.realMove ?? market.real_moves },
    options.priceDates ?? market.dating,
  );
  const series = given.map((one) =>
    testedAttention(one, options.attentionDates)
  );
  const step = stepFor(series, prices, options.step);
  const span = {
    from: +(options.from ?? -Infinity),
    to: +(options.to ?? Infinity),
  };
  const { timeline, attention } = isLong(step)
    ? byLongStep(series, prices, step, span)
    : byShortStep(series, prices, step, span);
  const outcome = marketOutcome(timeline.returns, timeline.seasons);
  return given.map(({ name, subject = "attention" }, i) => ({
    series: name,
    attention: attention[i]!,
    outcome,
    timeline,
    subject,
    against: market.name,
    wholeDays: step === "day" || isLong(step),
    trading: true,
    warnings: [
      ...prices.doubts.map(({ message }) => message),
      ...prices.notes,
      ...series[i]!.warnings,
    ],
  }));
}
