import assert from "node:assert/strict";
import { readBars } from "../../db/feeds/bars.ts";
import { latestMoves } from "../../db/feeds/latest_moves.ts";
import { listMarkets } from "../../db/feeds/markets.ts";
import { findMarket } from "../../shared/domain/markets.ts";
import { parseSettings } from "../../shared/settings/settings.ts";
import { MINUTE } from "../../shared/time/time.ts";
import { scopeOf } from "../../signals/markets/scope.ts";
import { serveTwelveData } from "../../simulator/twelve_data.ts";
import { serveYahoo, YAHOO_LIMITS } from "../../simulator/yahoo.ts";
import { madeUpPrices } from "../../testing/attention_series.ts";
import { aMinute } from "../../testing/bars.ts";
import { testDatabase } from "../../testing/database.ts";
import { dailyBars } from "../../testing/market_history.ts";
import { quietStage } from "../../testing/stages.ts";
import { hoursOfCountry, trackMarket } from "./catalogue.ts";
import { PriceFeed } from "./feed.ts";

/** Twelve weeks, to Friday 2021-03-26. */
const BARS = dailyBars(madeUpPrices("providers", 60));
const EVENING = "2021-03-26T22:00Z";
const SHARE = {
  name: "Acme",
  currency: "USD",
  time_zone: "America/New_York",
  opens_at: "09:30:00",
  closes_at: "16:00:00",
  bars: BARS,
};

Deno.test("the feed copes with providers as they are", async (t) => {
  await using db = await testDatabase();
  const { sql } = db;
  const { signal } = new AbortController();
  const market = async (symbol) => findMarket(await listMarkets(sql), symbol);
  const days = async (symbol) =>
    (await readBars(sql, { symbol, interval: "1d" })).map(({ day }) => day);

  /** A feed that tracks only `symbols`, on a clock that moves by the waits it asks for. */
  async function feedOf(symbols, listings, { key = "", credits } = {}) {
    await sql`update market_symbol set tracked = false`;
    for (const symbol of symbols) await trackMarket(sql, { symbol });
    const stack = new AsyncDisposableStack();
    let now = 0;
    const listingOf = (symbol) => ({ ...SHARE, ...listings[symbol] });
    const yahoo = stack.use(
      serveYahoo(listingOf, { limits: YAHOO_LIMITS, now: () => now }),
    );
    const twelve = stack.use(
      serveTwelveData("key", listingOf, { credits, plan: "free" }),
    );
    const settings = parseSettings({
      YAHOO_URL: yahoo.origin,
      TWELVE_DATA_URL: twelve.origin,
      TWELVE_DATA_KEY: key,
    });
    const stage = quietStage();
    const feed = new PriceFeed({ sql, settings, stage });
    async function runAt(time, steps = 6) {
      now = Date.parse(time);
      for (let i = 0; i < steps; i++) now += await feed.step(now, signal);
    }
    return Object.assign(stack, { yahoo, stage, runAt });
  }

  await t.step("a wrong or spent key falls through to Yahoo", async () => {
    for (
      const [symbol, options] of [["W", { key: "wrong" }], ["S", {
        key: "key",
        credits: 0,
      }]]
    ) {
      await using feed = await feedOf([symbol], {}, options);
      await feed.runAt(EVENING);
      assert.equal((await market(symbol)).feed_state, "ok");
      assert.equal((await days(symbol)).length, 60);
      assert.match(feed.stage.report().detail, /Twelve Data answered 4/);
    }
  });

  await t.step(
    "an index without history says so, and a labelled fund stands in",
    async () => {
      const santiago = {
        ...await market("^IPSA"),
        bars: BARS.filter((_, i) => i % 14 === 0),
      };
      const riyadh = { ...await market("^TASI.SR"), onlyLatestQuote: true };
      await using feed = await feedOf(["^TASI.SR", "^IPSA"], {
        "^TASI.SR": riyadh,
        "^IPSA": santiago,
      });
      await feed.runAt(EVENING);
      assert.match(
        (await market("^TASI.SR")).feed_detail,
        /only the latest quote/,
      );
      assert.match(
        (await market("^IPSA")).feed_detail,
        /5 closes in the last 90 days/,
      );
      assert.equal(
        (await scopeOf(sql, { country: "CL" })).market.symbol,
        "ECH",
      );
      const { market: fund } = await scopeOf(sql, { country: "SA" });
      assert.match(fund.name, /a US fund, standing in for the Tadawul/);
      assert.equal(
        hoursOfCountry(await listMarkets(sql), "SA").time_zone,
        "Asia/Riyadh",
      );

      await trackMarket(sql, { symbol: "^TASI.SR", benchmark: true });
      await feed.runAt("2021-03-27T22:00Z");
      assert.deepEqual(
        [(await market("^TASI.SR")).benchmark, (await market("KSA")).benchmark],
        [true, false],
      );
    },
  );

  await t.step("an empty close is asked for again", async () => {
    const listing = { nullCloses: ["2021-03-26"] };
    await using feed = await feedOf(["N"], { N: listing });
    await feed.runAt(EVENING);
    assert.equal((await days("N")).at(-1), "2021-03-25");
    listing.nullCloses = [];
    await feed.runAt("2021-03-26T22:35Z");
    assert.equal((await days("N")).at(-1), "2021-03-26");
    assert.equal((await market("N")).retry_at, null);
  });

  await t.step("a future's evening session is the next day's", async () => {
    const quote = aMinute("2021-03-25T23:00Z", 100);
    const brent = { ...await market("BZ=F"), bars: [...BARS, quote] };
    await using feed = await feedOf(["BZ=F"], { "BZ=F": brent });
    await feed.runAt("2021-03-26T01:00Z");
    assert.deepEqual(
      await days("BZ=F"),
      BARS.slice(0, -1).map(({ day }) => day),
    );
    const [{ day }] = await readBars(sql, { symbol: "BZ=F", interval: "1m" });
    assert.equal(day, "2021-03-26");
  });

  await t.step(
    "a close in the wrong unit is kept, named, and no move",
    async () => {
      const bars = BARS.with(-1, { ...BARS.at(-1), close: 1 });
      await using feed = await feedOf(["P"], { P: { bars } });
      await feed.runAt(EVENING);
      const move = findMarket(await latestMoves(sql), "P");
      assert.deepEqual([move.price, move.change], [1, null]);
      for (const said of [move.doubt, move.feed_detail]) {
        assert.match(said, /100 times off on 2021-03-26/);
      }
    },
  );

  await t.step(
    "among 500 followed, a share that a bulletin names comes first, and none is refused",
    async () => {
      await using feed = await feedOf([], {});
      await sql`
      insert into market_symbol (symbol, name, kind)
      select 'F' || n, 'F' || n, 'share' from generate_series(1, 500) n`;
      await sql`
      insert into wm_bulletin (id, wiki, rev_id, title, dt, text, symbols, raised_seq, seq)
      values ('b', 'enwiki', 1, 'Zed', ${new Date(
        Date.parse(EVENING) - MINUTE,
      )}, 'News.', '{ZED,ZED.L}', 1, 1)`;
      await feed.runAt(EVENING, 65);
      assert.match(feed.yahoo.requests[0].pathname, /ZED$/);
      assert.deepEqual([
        (await market("ZED")).tracked,
        (await days("ZED")).length,
      ], [false, 60]);
      assert.deepEqual([feed.yahoo.requests.length, feed.yahoo.overLimit], [
        65,
        0,
      ]);
    },
  );
});
