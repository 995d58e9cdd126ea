import assert from "node:assert/strict";
import { readBars } from "../../db/feeds/bars.ts";
import { listMarkets } from "../../db/feeds/markets.ts";
import { parseSettings } from "../../shared/settings/settings.ts";
import { serveTwelveData } from "../../simulator/twelve_data.ts";
import { serveYahoo } from "../../simulator/yahoo.ts";
import { aDay, aMinute } from "../../testing/bars.ts";
import { testDatabase } from "../../testing/database.ts";
import { quietStage } from "../../testing/stages.ts";
import { trackMarket } from "./catalogue.ts";
import { PriceFeed } from "./feed.ts";

const KEY = "right-key";

/** A feed that tracks only ACME, a New York share, with Thursday's session under way. */
async function setUp(variables = {}) {
  const stack = new AsyncDisposableStack();
  const listing = {
    name: "Acme Inc.",
    currency: "USD",
    time_zone: "America/New_York",
    opens_at: "09:30:00",
    closes_at: "16:00:00",
    bars: [
      aDay("2024-01-02", 90.1),
      aDay("2024-03-13", 100.1),
      aDay("2024-03-14", 101.1),
      aMinute("2024-03-14T13:30Z", 100.2),
      aMinute("2024-03-14T13:31Z", 100.3),
    ],
  };
  const listingOf = (symbol) => symbol === "ACME" ? listing : undefined;
  const yahoo = stack.use(serveYahoo(listingOf));
  const twelve = stack.use(serveTwelveData(KEY, listingOf));
  const { sql } = stack.use(await testDatabase());
  await sql`update market_symbol set tracked = false`;
  await trackMarket(sql, { symbol: "acme" });
  const stage = quietStage();
  const settings = parseSettings({
    YAHOO_URL: yahoo.origin,
    TWELVE_DATA_URL: twelve.origin,
    ...variables,
  });
  const feed = new PriceFeed({ sql, settings, stage });
  return Object.assign(stack, {
    sql,
    listing,
    yahoo,
    twelve,
    stage,
    /** Lets the feed do all that is due at `time`, and returns how many requests that took. */
    async runAt(time) {
      const count = () => yahoo.requests.length + twelve.requests.length;
      const before = count();
      for (let i = 0; i < 6; i++) {
        await feed.step(Date.parse(time), new AbortController().signal);
      }
      return count() - before;
    },
    closes: async (interval) =>
      (await readBars(sql, { symbol: "ACME", interval })).map((bar) =>
        bar.close
      ),
    market: async (symbol = "ACME") =>
      (await listMarkets(sql)).find((m) => m.symbol === symbol),
  });
}

for (
  const [provider, variables] of Object.entries({
    yahoo: {},
    twelve: { TWELVE_DATA_KEY: KEY },
  })
) {
  Deno.test(`the feed stores only finished bars from ${provider}`, async () => {
    await using world = await setUp(variables);
    await world.runAt("2024-03-14T13:31:30Z");
    assert.equal(world[provider].requests.length, 2);
    assert.deepEqual(await world.closes("1d"), [90.1, 100.1]);
    assert.deepEqual(await world.closes("1m"), [100.2]);
    await world.runAt("2024-03-14T20:31Z");
    assert.deepEqual(await world.closes("1d"), [90.1, 100.1, 101.1]);
    assert.equal(world.stage.report().state, "ok");
  });
}

Deno.test("the feed learns a new share's hours, and asks for minutes only within them", async () => {
  await using world = await setUp();
  await world.runAt("2024-03-14T13:31:30Z");
  const { name, time_zone, closes_at } = await world.market();
  assert.deepEqual([name, time_zone, closes_at], [
    "Acme Inc.",
    "America/New_York",
    "16:00:00",
  ]);
  assert.equal(await world.runAt("2024-03-14T13:32Z"), 0);
  assert.equal(await world.runAt("2024-03-14T13:40Z"), 1);
  assert.deepEqual(await world.closes("1m"), [100.2, 100.3]);
  assert.equal(await world.runAt("2024-03-15T21:00Z"), 1);
  assert.equal(await world.runAt("2024-03-16T15:00Z"), 0);
});

Deno.test("a split makes the feed fetch the whole history again", async () => {
  await using world = await setUp();
  await world.runAt("2024-03-14T13:31Z");
  for (const bar of world.listing.bars) bar.close /= 2;
  await world.runAt("2024-03-14T21:00Z");
  assert.deepEqual(await world.closes("1d"), [45.05, 50.05, 50.55]);
});

Deno.test("a refusal degrades the stage and silences the feed for as long as it asks", async () => {
  await using world = await setUp();
  world.yahoo.refusals.push(429);
  assert.equal(await world.runAt("2024-03-14T13:00Z"), 1);
  assert.equal(world.stage.report().state, "degraded");
  assert.equal((await world.market()).feed_state, "refused");
  assert.equal(await world.runAt("2024-03-14T13:01:50Z"), 0);
  await world.runAt("2024-03-14T13:02Z");
  assert.equal(world.stage.report().state, "ok");
  assert.equal((await world.market()).feed_state, "ok");
});

Deno.test("an unknown symbol and one no longer updated are shown as such, and left alone", async () => {
  await using world = await setUp();
  await trackMarket(world.sql, { symbol: "^NOPE" });
  assert.equal(await world.runAt("2024-05-01T14:00Z"), 2);
  assert.equal((await world.market("^NOPE")).feed_state, "unknown");
  assert.equal(
    (await world.market()).feed_detail,
    "Yahoo has no close after 2024-03-14",
  );
  assert.equal(await world.runAt("2024-05-01T16:00Z"), 0);
});

Deno.test("what Twelve Data lacks is asked of Yahoo", async () => {
  await using world = await setUp({ TWELVE_DATA_KEY: KEY });
  world.twelve.refusals.push(403);
  await world.runAt("2024-03-14T21:00Z");
  assert.equal(world.twelve.requests.length, 1);
  assert.deepEqual(await world.closes("1d"), [90.1, 100.1, 101.1]);
});

Deno.test("a wrong key is reported, and appears in no address, log or row", async () => {
  await using world = await setUp({ TWELVE_DATA_KEY: "wrong-key" });
  await world.runAt("2024-03-14T21:00Z");
  const seen = JSON.stringify([
    world.twelve.requests,
    world.stage.lines,
    await world.market(),
  ]);
  assert.match(seen, /Twelve Data answered 401/);
  assert.doesNotMatch(seen, /wrong-key/);
});
