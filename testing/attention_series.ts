// Made-up attention and prices with a known truth, for tests and the benchmark.
import { DAY } from "../shared/time/time.ts";
import { examine, type Finding, judge } from "../signals/markets/findings.ts";
import { marketOutcome } from "../signals/markets/surprises.ts";
import type { MarketTimeline, Price } from "../signals/markets/timeline.ts";
import { mean, type Series } from "../signals/statistics/series.ts";
import {
  normal,
  poisson,
  type Random,
  seeded,
} from "../simulator/demo/random.ts";

export function standardised(values: Series): number[] {
  const centre = mean(values);
  const spread = Math.sqrt(mean(values.map((v) => (v - centre) ** 2)));
  return values.map((value) => (value - centre) / spread);
}

/** Weekday closes from Monday 2021-01-04, with clustered volatility (GARCH). */
export function madeUpPrices(seed: string, days: number): Price[] {
  const random = seeded(`prices ${seed}`);
  const prices = [];
  let close = 100;
  let variance = 1e-4;
  for (let time = Date.UTC(2021, 0, 4); prices.length < days; time += DAY) {
    if (new Date(time).getUTCDay() % 6 === 0) continue;
    const change = Math.sqrt(variance) * normal(random);
    variance = 3e-6 + 0.14 * change ** 2 + 0.83 * variance;
    prices.push({ time, close: close *= Math.exp(change) });
  }
  return prices;
}

/** Each makes a day's count from its level, which has unit shocks, and its rhythm. */
const KINDS = {
  views: (level, rhythm, random) =>
    Math.round(
      2000 * rhythm * Math.exp(level / 5) *
        (random() < 0.02 ? 3 + 12 * random() : 1),
    ),
  additive: (level, rhythm, random) =>
    Math.max(0, 300 * rhythm + 10 * level + (random() < 0.03 ? 400 : 0)),
  counts: (level, rhythm, random) =>
    poisson(random, Math.min(500, 12 * rhythm * Math.exp(level / 3))),
  sparse: (level, rhythm, random) =>
    poisson(random, Math.min(50, 0.1 * rhythm * Math.exp(level / 2))),
} satisfies Record<
  string,
  (level: number, rhythm: number, random: Random) => number
>;

export type Kind = keyof typeof KINDS;

export interface Link {
  kind?: Kind;
  driver?: Series;
  lag?: number;
  r?: number;
}

/**
 * Attention on a timeline's days. It runs through the calendar with trend, a wandering level,
 * memory, weekly rhythm and outliers. Its shock on a day has correlation `r` with `driver`
 * `lag` steps later.
 */
export function madeUpAttention(
  seed: string,
  { times }: MarketTimeline,
  { kind = "views", driver = [], lag = 0, r = 0 }: Link = {},
): number[] {
  const random = seeded(`attention ${seed}`);
  const memory = 0.2 + 0.75 * random();
  const growth = 6 * random() - 2;
  const week = Array.from({ length: 7 }, () => 0.7 + 0.6 * random());
  const series: number[] = [];
  let recent = 0;
  let wander = 0;
  for (let time = times[0]!; series.length < times.length; time += DAY) {
    const trading = time === times[series.length];
    const push = trading ? driver[series.length + lag] ?? 0 : 0;
    recent = memory * recent + r * push +
      Math.sqrt(1 - r * r) * normal(random);
    wander += 0.06 * normal(random);
    const level = recent + wander + growth * series.length / times.length;
    const count = KINDS[kind](level, week[new Date(time).getUTCDay()]!, random);
    if (trading) series.push(count);
  }
  return series;
}

/** Tests whole-day series against a market as one family. */
export function testAgainst(
  timeline: MarketTimeline,
  family: Series[],
): Finding[] {
  const outcome = marketOutcome(timeline.returns, timeline.seasons);
  return judge(family.map((attention, index) =>
    examine({
      series: `series ${index}`,
      attention,
      outcome,
      timeline,
      subject: "attention",
      against: "the index",
      wholeDays: true,
      trading: true,
    })
  ));
}
