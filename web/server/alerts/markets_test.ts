import assert from "node:assert/strict";
import { saveBars } from "../../../db/feeds/bars.ts";
import { aDay, aMinute } from "../../../testing/bars.ts";
import { testDatabase } from "../../../testing/database.ts";
import { loadAlertMarkets } from "./markets.ts";

Deno.test("moves are measured from the last price known at the alert, and never across missing prices", async () => {
  await using db = await testDatabase();
  await saveBars(db.sql, "^GSPC", [
    aDay("2024-03-04", 100),
    ...["05", "06", "07"].map((day) => aDay(`2024-03-${day}`, 150)),
    ...["19", "20"].map((day) => aDay(`2024-03-${day}`, 300)),
    aMinute("2024-03-05T15:59Z", 100),
    aMinute("2024-03-05T16:00Z", 110),
    aMinute("2024-03-05T16:59Z", 125),
  ]);
  const [market] = await loadAlertMarkets(db.sql, {
    detected_at: new Date("2024-03-05T16:00:30Z"),
    country_codes: ["US"],
    topics: [],
    evidence: { pages: [] },
  });
  const {
    hour_before,
    hour_after,
    next_close,
    fifth_close,
    five_closes_before,
  } = market;
  assert.deepEqual([
    hour_before,
    hour_after,
    next_close,
    fifth_close,
    five_closes_before,
  ], [null, 0.25, 0.5, null, null]);
});

Deno.test("minute prices are left out when the market had closed over an hour before the alert", async () => {
  await using db = await testDatabase();
  await saveBars(db.sql, "^GSPC", [
    aDay("2024-03-05", 100),
    aMinute("2024-03-05T20:58Z", 99),
    aMinute("2024-03-05T20:59Z", 100),
  ]);
  const minutesAt = async (time) => {
    const [{ minutes }] = await loadAlertMarkets(db.sql, {
      detected_at: new Date(time),
      country_codes: ["US"],
      topics: [],
      evidence: { pages: [] },
    });
    return minutes.length;
  };
  assert.equal(await minutesAt("2024-03-05T21:30Z"), 2);
  assert.equal(await minutesAt("2024-03-05T23:00Z"), 0);
});
