import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { isoDay } from "../shared/time/time.ts";
import { marketTimeline } from "../signals/markets/timeline.ts";
import { servePageviewsApi } from "../simulator/pageviews_api.ts";
import { serveYahoo } from "../simulator/yahoo.ts";
import {
  madeUpAttention,
  madeUpPrices,
  standardised,
} from "../testing/attention_series.ts";
import { runCli, runForJson, scratchFolder } from "../testing/cli.ts";
import { testDatabase } from "../testing/database.ts";
import {
  dailyBars,
  storeCloses,
  storeHistory,
} from "../testing/market_history.ts";
import { realFile, testWithRealData } from "../testing/real_data.ts";

const PRICES = madeUpPrices("cli", 400);
const MARKET = marketTimeline(PRICES, "day");
const DAYS = MARKET.times.map(isoDay);
const driver = standardised(MARKET.returns.map((r) => r || 0));
const LEADER = madeUpAttention("a", MARKET, { driver, lag: 3, r: 0.6 });
const STRANGER = madeUpAttention("b", MARKET);

async function verdicts(args, variables) {
  const findings = await runForJson(["correlate", ...args], variables);
  return findings.map(({ series, verdict, lag }) =>
    verdict === "none" ? `${series} none` : `${series} ${verdict} ${lag}`
  );
}

Deno.test("correlate tests two files without making a store", async () => {
  using folder = scratchFolder();
  const file = (name, header, cells) =>
    folder.write(
      name,
      [header, ...DAYS.map((day, i) => `${day},${cells(i)}`)].join("\n"),
    );
  const data = join(folder.path, "data");
  const found = await verdicts([
    "--attention",
    file("a.csv", "date,leader,stranger", (i) => [LEADER[i], STRANGER[i]]),
    "--prices",
    file("p.csv", "Date,Close", (i) => PRICES[i].close),
  ], { EDITWIRE_DATA_DIR: data });
  assert.deepEqual(found, ["leader leads 3", "stranger none"]);
  assert.ok(!existsSync(data));
});

Deno.test("correlate fetches an article's views and tests them against stored prices, or fetched ones", async () => {
  await using db = await testDatabase();
  await storeCloses(db.sql, "GC=F", PRICES);
  await using api = servePageviewsApi(() =>
    DAYS.map((day, i) => ({ day, value: LEADER[i] }))
  );
  await using yahoo = serveYahoo(() => ({
    name: "Newmont",
    currency: "USD",
    time_zone: "America/New_York",
    opens_at: "09:30:00",
    closes_at: "16:00:00",
    bars: dailyBars(PRICES),
  }));
  const variables = {
    YAHOO_URL: yahoo.origin,
    DATABASE_URL: db.url,
    PAGEVIEWS_API_URL: api.url,
    WIKI_CONTACT: "tests@example.org",
  };
  assert.deepEqual(
    await verdicts(["--article", "Gold", "--symbol", "GC=F"], variables),
    ["Gold leads 3"],
  );
  assert.equal(yahoo.requests.length, 0);
  assert.deepEqual(
    await verdicts(["--article", "Gold", "--symbol", "NEM"], variables),
    ["Gold leads 3"],
  );
});

Deno.test("report takes its format from the file's name, and includes the last date", async () => {
  await using db = await testDatabase();
  using folder = scratchFolder();
  await storeHistory(db.sql);
  const path = join(folder.path, "us.json");
  const period = ["--from", "2021-02-01", "--to", "2021-02-02"];
  await runCli(["report", "--country", "US", ...period, "-o", path], {
    DATABASE_URL: db.url,
  });
  assert.deepEqual(
    JSON.parse(Deno.readTextFileSync(path)).map(({ day }) => day),
    ["2021-02-01", "2021-02-02"],
  );
});

Deno.test("correlate without a market is wrong usage", async () => {
  const { code, stderr } = await runCli(
    ["correlate", "--attention", "a.csv"],
    {},
  );
  assert.equal(code, 2);
  assert.match(stderr, /--prices/);
});

testWithRealData(
  "Views of Bitcoin move with its volatility, and do not lead it",
  async () => {
    const [attention, prices] = ["pageviews-bitcoin", "price-btc-usd"].map((
      name,
    ) => realFile(`markets/attention/${name}.csv`));
    assert.deepEqual(
      await verdicts(["--attention", attention, "--prices", prices], {}),
      ["Bitcoin coincides 0"],
    );
  },
);
