import assert from "node:assert/strict";
import { DAY, MINUTE } from "../../shared/time/time.ts";
import {
  madeUpAttention,
  madeUpPrices,
  standardised,
  testAgainst,
} from "../../testing/attention_series.ts";
import { examine, judge } from "./findings.ts";
import { pairGiven } from "./given_series.ts";
import { rollingCorrelation } from "./rolling.ts";
import { marketTimeline } from "./timeline.ts";

const PRICES = madeUpPrices("findings", 750);
const MARKET = marketTimeline(PRICES, "day");
const RETURNS = standardised(MARKET.returns.map((r) => r || 0));
const SIZES = standardised(RETURNS.map(Math.abs));

const family = (count, options = {}) =>
  Array.from({ length: count }, (_, i) => madeUpAttention(i, MARKET, options));
const brief = ({ verdict, target, lag }) => `${verdict} ${target} ${lag}`;

for (const kind of ["views", "sparse"]) {
  Deno.test(`Unrelated ${kind} series are seldom significant, and their p is spread evenly`, () => {
    const found = testAgainst(MARKET, family(200, { kind }));
    const below = (level) => found.filter(({ p }) => p < level).length;
    assert.ok(below(0.05) <= 16, `${below(0.05)} have p < 0.05`);
    assert.ok(below(0.5) > 70 && below(0.5) < 120);
    assert.ok(found.filter(({ q }) => q < 0.05).length <= 2);
  });
}

for (
  const [expected, driver, lag] of [
    ["leads return 3", RETURNS, 3],
    ["leads volatility 2", SIZES, 2],
    ["coincides volatility 0", SIZES, 0],
    ["follows volatility -1", SIZES, -1],
  ]
) {
  Deno.test(`A planted link is found as "${expected}"`, () => {
    const found = testAgainst(MARKET, family(10, { driver, lag, r: 0.45 }));
    assert.deepEqual(found.map(brief), Array(10).fill(expected));
    assert.ok(
      found.every(({ r, r_low, r_high }) =>
        0 < r_low && r_low < r && r < r_high
      ),
    );
  });
}

Deno.test("Attention that mirrors today's volatility shows no lead at any lag", () => {
  const found = testAgainst(MARKET, family(20, { driver: SIZES, r: 0.95 }));
  assert.ok(
    found.filter(({ sentence }) => /before/.test(sentence)).length <= 1,
  );
});

Deno.test("A one-day blip on a wandering level is found at its own lag, and not at its echo's", () => {
  const blips = family(12).map((series) => {
    let level = 0;
    return series.map((value, i) =>
      (level += Math.sin(value * 1000)) + 0.3 * (RETURNS[i + 2] ?? 0)
    );
  });
  assert.deepEqual(
    testAgainst(MARKET, blips).map(brief),
    Array(12).fill("leads return 2"),
  );
});

Deno.test("Only a whole-day lead of one day warns of the hours after the close", () => {
  const [one, two] = testAgainst(
    MARKET,
    [1, 2].map((lag) =>
      madeUpAttention(0, MARKET, { driver: RETURNS, lag, r: -0.5 })
    ),
  );
  assert.match(
    one.sentence,
    /1 trading day before lower returns.*after the close/,
  );
  assert.doesNotMatch(two.sentence, /close/);
});

Deno.test("Short, empty, constant and nearly silent series have too little data, and cost the others nothing", () => {
  const [whole] = family(1);
  const [kept, ...others] = testAgainst(MARKET, [
    whole,
    whole.map((value, i) => i < 40 ? value : NaN),
    whole.map(() => NaN),
    whole.map(() => 7),
    whole.map((_, i) => i % 200 ? 0 : 5),
    MARKET.seasons,
  ]);
  assert.equal(kept.q, kept.p);
  assert.deepEqual(
    others.map(brief),
    Array(5).fill("too-little-data null null"),
  );
});

Deno.test("A market that never moves has too little data", () => {
  const flat = marketTimeline(
    PRICES.map(({ time }) => ({ time, close: 5 })),
    "day",
  );
  assert.equal(testAgainst(flat, family(1))[0].verdict, "too-little-data");
});

Deno.test("The unit of attention makes no difference", () => {
  const [series] = family(1);
  const [a, b] = testAgainst(MARKET, [series, series.map((v) => v / 1e6)]);
  assert.ok(Math.abs(a.p - b.p) < 1e-9);
});

Deno.test("No return spans a long hole in the prices", () => {
  const prices = [0, 3, 40, 41].map((day) => ({
    time: day * DAY,
    close: 1 + day,
  }));
  assert.deepEqual(marketTimeline(prices, "day").returns, [
    NaN,
    Math.log(4),
    NaN,
    Math.log(42 / 41),
  ]);
});

Deno.test("Weekends that only repeat Friday's close are no trading days", () => {
  const filled = PRICES.flatMap(({ time, close }) =>
    (new Date(time).getUTCDay() === 5 ? [0, 1, 2] : [0]).map((days) => ({
      time: time + days * DAY,
      close,
    }))
  );
  assert.deepEqual(marketTimeline(filled, "day"), MARKET);
});

function minuteData() {
  const times = PRICES.map((_, i) =>
    Math.floor(i / 150) * DAY + (600 + i % 150) * MINUTE
  );
  const at = (i) => ({ ts: new Date(times[i]), day: "" });
  const bars = PRICES.map(({ close }, i) => ({
    ...at(i),
    interval: "1m",
    close,
    adj_close: null,
  }));
  const points = madeUpAttention(0, MARKET, { driver: RETURNS, lag: 2, r: 0.7 })
    .map((value, i) => ({ ...at(i), value }));
  return pairGiven([{ name: "edits", points }], { name: "SPY", bars });
}

Deno.test("Minute data is tested by the minute, and never across the night", () => {
  const [finding] = judge(minuteData().map(examine));
  assert.equal(brief(finding), "leads return 2");
  assert.match(finding.sentence, /2 minutes before/);
  assert.equal(finding.n, 750 - 5);
});

Deno.test("Rolling correlation shows a link at its lag and not at another", () => {
  const [pairing] = minuteData();
  const share = (lag) => {
    const points = rollingCorrelation(pairing, { window: 100, lag }).filter((
      p,
    ) => p.target === "return");
    return points.filter(({ r_low }) => r_low > 0).length / points.length;
  };
  assert.ok(share(2) > 0.7 && share(-2) < 0.2, `${share(2)} ${share(-2)}`);
});
