// Does `correlate` find planted links, and only those? The indices are real and the attention made up.
import { existsSync } from "node:fs";
import process from "node:process";
import { readPriceFile } from "../feeds/prices/read_file.ts";
import type { Finding } from "../signals/markets/findings.ts";
import { testedPrices } from "../signals/markets/tested_prices.ts";
import {
  type MarketTimeline,
  marketTimeline,
} from "../signals/markets/timeline.ts";
import { correlation } from "../signals/statistics/correlation.ts";
import { mean } from "../signals/statistics/series.ts";
import {
  type Kind,
  type Link,
  madeUpAttention,
  madeUpPrices,
  standardised,
  testAgainst,
} from "../testing/attention_series.ts";
import { realFile } from "../testing/real_data.ts";
import { atMost, type Figure, report } from "./report.ts";

/** `r` is planted before noise, outliers and weekends, which leave about 0.25 of it to observe, and less in sparse counts. */
const TRIALS: {
  name: string;
  file: string;
  year: number;
  kind: Kind;
  r: number;
}[] = [
  {
    name: "S&P 500",
    file: "fred-sp500-empty.csv",
    year: 2022,
    kind: "views",
    r: 0.31,
  },
  {
    name: "S&P 500",
    file: "fred-sp500-empty.csv",
    year: 2018,
    kind: "additive",
    r: 0.31,
  },
  { name: "DAX", file: "yahoo-dax.csv", year: 2009, kind: "counts", r: 0.35 },
  {
    name: "Ibovespa",
    file: "yahoo-bovespa.csv",
    year: 1997,
    kind: "views",
    r: 0.31,
  },
  {
    name: "Nifty 50",
    file: "investing-nifty50.csv",
    year: 2015,
    kind: "additive",
    r: 0.31,
  },
  {
    name: "Nikkei 225",
    file: "yahoo-nikkei225.csv",
    year: 2011,
    kind: "sparse",
    r: 0.9,
  },
];

async function threeYears(file: string, year: number): Promise<MarketTimeline> {
  const { series } = await readPriceFile(realFile(`markets/${file}`));
  return marketTimeline(testedPrices(series[0]?.bars ?? []).prices, "day", {
    from: Date.UTC(year, 0),
    to: Date.UTC(year + 3, 0),
  });
}

function trial(
  seed: string,
  market: MarketTimeline,
  kind: Kind,
  r: number,
): Figure[] {
  const returns = standardised(market.returns.map((value) => value || 0));
  const sizes = standardised(returns.map(Math.abs));
  const lagOf = (i: number) => 1 + i % 5;
  const make = (name: string, count: number, link: (i: number) => Link) =>
    Array.from(
      { length: count },
      (_, i) =>
        madeUpAttention(`${seed} ${name} ${i}`, market, { kind, ...link(i) }),
    );
  const unrelated = make("unrelated", 300, () => ({}));
  const family = [
    ...unrelated,
    ...make(
      "leader",
      30,
      (i) => ({ driver: returns, lag: lagOf(i), r: i % 2 ? r : -r }),
    ),
    ...make("follower", 30, () => ({ driver: sizes, lag: -1, r: 0.5 })),
  ];
  const started = process.cpuUsage();
  const found = testAgainst(market, family);
  const seconds = process.cpuUsage(started).user / 1e6;
  const [strangers, leaders, followers] = [
    found.slice(0, 300),
    found.slice(300, 330),
    found.slice(330),
  ];
  const leads = ({ verdict }: Finding) => verdict === "leads";
  const rightLag = (target: string) => (one: Finding, i: number) =>
    leads(one) && one.target === target && one.lag === lagOf(i);
  const right = leaders.filter(rightLag("return")).length;
  const observed = leaders.map(({ profile }, i) =>
    Math.abs(
      profile.find(({ target, lag }) => target === "return" && lag === lagOf(i))
        ?.r ?? 0,
    )
  );
  const mirrors = testAgainst(
    market,
    make("mirror", 30, () => ({ driver: sizes, r: 0.5 })),
  );
  const omens = testAgainst(
    market,
    make("omen", 30, (i) => ({ driver: sizes, lag: lagOf(i), r })),
  );
  return [
    {
      measure: "300 unrelated: p < 0.05 by correlating levels",
      value:
        unrelated.filter((series) =>
          (correlation(series, market.closes)?.p ?? 1) < 0.05
        ).length,
    },
    atMost(
      "300 unrelated: p < 0.05",
      strangers.filter(({ p }) => (p ?? 1) < 0.05).length,
      24,
    ),
    atMost(
      "300 unrelated: given a verdict",
      strangers.filter(({ q }) => (q ?? 1) < 0.05).length,
      6,
    ),
    {
      measure: "30 that lead returns: mean size of r",
      value: mean(observed).toFixed(2),
    },
    {
      measure: "30 that lead returns: found at the right lag",
      value: right,
      target: "at least 27",
      met: right >= 27,
    },
    {
      measure: "30 that lead volatility: found at the right lag",
      value: omens.filter(rightLag("volatility")).length,
    },
    atMost(
      "30 that react to yesterday's volatility: called leaders",
      followers.filter(leads).length,
      2,
    ),
    atMost(
      "30 that react to today's volatility: called leaders",
      mirrors.filter(leads).length,
      2,
    ),
    { measure: "CPU seconds for 360 series", value: seconds.toFixed(1) },
  ];
}

if (existsSync(realFile("markets"))) {
  for (const { name, file, year, kind, r } of TRIALS) {
    const title = `${name}, ${year} to ${
      year + 2
    }, against made-up attention (${kind})`;
    await report(title, trial(title, await threeYears(file, year), kind, r));
  }
} else {
  const market = marketTimeline(madeUpPrices("bench", 750), "day");
  await report(
    "Made-up prices, since ../shared/data is absent",
    trial("bench", market, "views", 0.31),
  );
}
