// Are verdicts by the week and month as honest as those by the day? The indices are real, and the
// attention is made up by the day and then summed, as Google Trends does.
import { existsSync } from "node:fs";
import { readPriceFile } from "../feeds/prices/read_file.ts";
import type { Bar } from "../shared/domain/markets.ts";
import { DAY, isoDay } from "../shared/time/time.ts";
import { examine, type Finding, judge } from "../signals/markets/findings.ts";
import { pairGiven } from "../signals/markets/given_series.ts";
import { periodAt, SUNDAY } from "../signals/markets/long_steps.ts";
import { testedPrices } from "../signals/markets/tested_prices.ts";
import { type LongStep, marketTimeline } from "../signals/markets/timeline.ts";
import { sum } from "../signals/statistics/series.ts";
import {
  type Kind,
  type Link,
  madeUpAttention,
  madeUpPrices,
  standardised,
} from "../testing/attention_series.ts";
import { dailyBars } from "../testing/market_history.ts";
import { realFile } from "../testing/real_data.ts";
import { atMost, type Figure, report } from "./report.ts";

const TRIALS: [string, file: string, year: number, number, LongStep, Kind][] = [
  ["S&P 500", "fred-sp500-empty.csv", 2018, 5, "week", "views"],
  ["Nikkei 225", "yahoo-nikkei225.csv", 2011, 5, "week", "counts"],
  ["Ibovespa", "yahoo-bovespa.csv", 1997, 2, "week", "additive"],
  ["DAX", "yfinance-history-dax.csv", 2004, 20, "month", "views"],
  ["FTSE 100", "investing-ftse100.csv", 2008, 12, "month", "additive"],
  ["Nifty 50", "investing-nifty50.csv", 2015, 5, "month", "counts"],
];

function trial(
  seed: string,
  bars: Bar[],
  step: LongStep,
  kind: Kind,
): Figure[] {
  const market = marketTimeline(testedPrices(bars).prices, "day");
  const [first = 0, last = 0] = [market.times[0], market.times.at(-1)];
  const times = Array.from(
    { length: (last - first) / DAY + 1 },
    (_, i) => first + i * DAY,
  );
  const returnOn = new Map(market.times.map((t, i) => [t, market.returns[i]]));
  const returns = standardised(times.map((time) => returnOn.get(time) || 0));
  const sizes = standardised(returns.map(Math.abs));
  const periods = [...Map.groupBy(
    times.keys(),
    (i) => periodAt(times[i]!, { step, firstWeekday: SUNDAY }).from,
  )].slice(1, -1);
  const make = (name: string, count: number, link: Link) =>
    Array.from({ length: count }, (_, i) => {
      const daily = madeUpAttention(`${seed} ${name} ${i}`, {
        ...market,
        times,
      }, { kind, ...link });
      const points = periods.map(([start, days]) => ({
        day: isoDay(start),
        value: sum(days.map((day) => daily[day]!)),
      }));
      return { name, points };
    });
  const test = (...family: ReturnType<typeof make>[]) => {
    const pairings = pairGiven(family.flat(), { name: "the index", bars });
    return Map.groupBy(judge(pairings.map(examine)), ({ series }) => series);
  };
  const found = test(
    make("unrelated", 300, {}),
    make("leader", 30, {
      driver: returns,
      lag: step === "week" ? 14 : 61,
      r: 0.9,
    }),
    make("follower", 30, { driver: sizes, lag: -1, r: 0.5 }),
  );
  const mirrors = test(make("mirror", 30, { driver: returns, r: 0.8 }));
  const count = (findings: Finding[] = [], has: (one: Finding) => boolean) =>
    findings.filter(has).length;
  const leads = ({ verdict }: Finding) => verdict === "leads";
  return [
    { measure: `${step}s`, value: found.get("unrelated")?.[0]?.n ?? 0 },
    atMost(
      "300 unrelated: p < 0.05",
      count(found.get("unrelated"), ({ p }) => (p ?? 1) < 0.05),
      24,
    ),
    atMost(
      "300 unrelated: given a verdict",
      count(found.get("unrelated"), ({ q }) => (q ?? 1) < 0.05),
      6,
    ),
    {
      measure: `30 that lead returns by two ${step}s: called leaders`,
      value: count(found.get("leader"), leads),
    },
    atMost(
      "30 that react to yesterday's volatility: called leaders",
      count(found.get("follower"), leads),
      2,
    ),
    atMost(
      "30 that react to today's return: called leaders",
      count(mirrors.get("mirror"), leads),
      2,
    ),
  ];
}

if (existsSync(realFile("markets"))) {
  for (const [name, file, year, years, step, kind] of TRIALS) {
    const { series } = await readPriceFile(realFile(`markets/${file}`));
    const bars = (series[0]?.bars ?? []).filter(({ day }) =>
      day >= `${year}` && day < `${year + years}`
    );
    const title = `${name}, ${year} to ${
      year + years - 1
    }, against made-up attention by the ${step} (${kind})`;
    await report(title, trial(title, bars, step, kind));
  }
} else {
  const bars = dailyBars(madeUpPrices("bench", 2600));
  for (const step of ["week", "month"] as const) {
    await report(
      `Made-up prices by the ${step}, since ../shared/data is absent`,
      trial("bench", bars, step, "views"),
    );
  }
}
