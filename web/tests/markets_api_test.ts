import assert from "node:assert/strict";
import { saveBars } from "../../db/feeds/bars.ts";
import { saveMarket } from "../../db/feeds/markets.ts";
import { aDay, aMinute } from "../../testing/bars.ts";
import { nextPage } from "../../testing/responses.ts";
import { testSite } from "../testing/site.ts";

const twoDays = (close) => [aDay("2024-03-12", 100), aDay("2024-03-13", close)];

Deno.test("a market's move is what was known at the time, beside its country's shares", async () => {
  await using site = await testSite();
  await saveBars(site.sql, "^GSPC", [
    ...twoDays(150),
    aMinute("2024-03-13T14:00Z", 125),
  ]);
  for (const [symbol, close] of [["A", 200], ["B", 50]]) {
    await saveMarket(site.sql, {
      symbol,
      country_code: "US",
      closes_at: "20:00",
    });
    await saveBars(site.sql, symbol, twoDays(close));
  }
  const at = async (time) => {
    const [index] = await site.json(`/api/markets?country=US&to=${time}`);
    return [index.price, index.change, index.shares_change, index.stale];
  };
  assert.deepEqual(await at("2024-03-13T14:00:30Z"), [100, null, null, false]);
  assert.deepEqual(await at("2024-03-13T19:59Z"), [125, 0.25, null, false]);
  assert.deepEqual(await at("2024-03-13T20:00Z"), [150, 0.5, 0.25, false]);
  assert.deepEqual(await at("2024-04-01"), [150, 0.5, null, true]);
});

Deno.test("markets and a symbol's bars come in pages", async () => {
  await using site = await testSite();
  await saveBars(site.sql, "^GSPC", twoDays(150));
  const secondPage = async (query) => {
    const response = await site.get(`/api/markets?limit=1&${query}`);
    await response.body.cancel();
    return await site.json(nextPage(response));
  };
  assert.equal((await secondPage("symbol=%5EGSPC"))[0].day, "2024-03-12");
  assert.equal((await secondPage("topic=energy"))[0].symbol, "CL=F");
  const csv = (more) => site.text(`/api/markets?format=csv${more}`);
  assert.match(await csv(""), /,checked_at\r?\n/);
  assert.match(
    await csv("&columns=all"),
    /,checked_at,doubt,period_change\r?\n/,
  );
  assert.match(await site.text("/api/markets?symbol=NOPE"), /symbol/);
});
