import assert from "node:assert/strict";
import { readAttentionFile } from "../feeds/attention/read_file.ts";
import { readPriceFile } from "../feeds/prices/read_file.ts";
import { soundPrices } from "../shared/prices/sound_prices.ts";
import { examine, judge } from "../signals/markets/findings.ts";
import { pairGiven } from "../signals/markets/given_series.ts";
import { testedAttention } from "../signals/markets/tested_attention.ts";
import { realFile, testWithRealData } from "../testing/real_data.ts";

async function test(attention, prices, options = {}) {
  const said = [];
  const given = { ...options, onWarning: (warning) => said.push(warning) };
  const { series: [{ bars }] } = await readPriceFile(
    realFile(`faults/${prices}.csv`),
    given,
  );
  const series = await readAttentionFile(
    realFile(`faults/${attention}.csv`),
    given,
  );
  const all = judge(pairGiven(series, { name: "it", bars }).map(examine));
  const [{ verdict, step, r, warnings }] = all;
  return {
    all,
    result: `${verdict} ${step}`,
    r: r?.toFixed(2),
    said: [...said, ...warnings].join("\n"),
  };
}

testWithRealData(
  "weekly searches coincide with the week's return",
  async () => {
    for (
      const pair of [
        ["trends-week-coin", "coin-daily"],
        ["trends-week", "daily5"],
        ["trends-week", "weekly5-fri"],
      ]
    ) assert.equal((await test(...pair)).result, "coincides week", pair.join());
  },
);

testWithRealData(
  "faulty prices give the sound result, and are named",
  async () => {
    const clean = await test("views", "clean");
    assert.deepEqual([clean.result, clean.r, clean.said], [
      "coincides day",
      "0.45",
      "",
    ]);
    for (
      const [prices, options, warning] of [
        ["split", {}, /2022-07-18.*10-for-1 split/],
        ["adj-one-null", {}, /missing on 2021-03-15/],
        ["utc-sydney-open", { timeZone: "UTC" }, /^$/],
        ["utc-sydney-open", {}, /79 .* Sunday/],
      ]
    ) {
      const { r, said } = await test("views", prices, options);
      assert.equal(r, "0.45", prices);
      assert.match(said, warning);
    }
    const pence = await test("views-weak", "pence");
    assert.equal(pence.result, "coincides day");
    assert.match(pence.said, /100 times off on 2021-05-24, .*2023-10-23/);
  },
);

testWithRealData("faulty attention gives its sound part", async () => {
  const names = async (file) =>
    (await test(file, "clean")).all.map((one) => one.series);
  assert.deepEqual(await names("views-long-pandas"), ["Acme", "Other"]);
  assert.equal((await names("trends-lt1")).length, 2);
  for (
    const [file, warning] of [
      ["views-renamed-old", /collapses on 2022-02-07/],
      ["views-renamed", /begins on 2022-08-26/],
    ]
  ) {
    const { result, r, said } = await test(file, "clean");
    assert.equal(result, "coincides day");
    assert.ok(r > 0.38, r);
    assert.match(said, warning);
  }
});

testWithRealData("real prices and real attention raise no doubt", async () => {
  for (
    const [file, time_zone] of [
      ["yahoo-bovespa", "America/Sao_Paulo"],
      ["yahoo-ta125", "Asia/Jerusalem"],
      ["investing-nifty50", "Asia/Kolkata"],
      ["nasdaqcom-aapl", "America/New_York"],
      ["attention/price-btc-usd", "UTC"],
    ]
  ) {
    const { series: [{ bars }] } = await readPriceFile(
      realFile(`markets/${file}.csv`),
    );
    assert.deepEqual(soundPrices(bars).doubts, [], file);
    assert.deepEqual(soundPrices(bars, { time_zone }).doubts, [], file);
  }
  for (
    const file of [
      "pageviews-bitcoin",
      "pageviews-four-crypto-articles",
      "edits-bitcoin-daily",
    ]
  ) {
    const series = await readAttentionFile(
      realFile(`markets/attention/${file}.csv`),
    );
    assert.deepEqual(
      series.flatMap((one) => testedAttention(one).warnings),
      [],
      file,
    );
  }
});
