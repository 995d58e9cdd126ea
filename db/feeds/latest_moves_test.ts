import assert from "node:assert/strict";
import { findMarket } from "../../shared/domain/markets.ts";
import { madeUpPrices } from "../../testing/attention_series.ts";
import { testDatabase } from "../../testing/database.ts";
import { dailyBars } from "../../testing/market_history.ts";
import { saveBars } from "./bars.ts";
import { latestMoves } from "./latest_moves.ts";
import { saveMarket } from "./markets.ts";

Deno.test("a halving is shown as a move only while the user declares it real", async () => {
  await using db = await testDatabase();
  const bars = dailyBars(madeUpPrices("sound", 100));
  const last = { ...bars.at(-1), close: bars.at(-2).close / 2 };
  await saveMarket(db.sql, { symbol: "BANK" });
  await saveBars(db.sql, "BANK", bars.with(-1, last));
  for (const [real_moves, change] of [[[last.day], -0.5], [[], null]]) {
    await saveMarket(db.sql, { symbol: "BANK", real_moves });
    const move = findMarket(await latestMoves(db.sql), "BANK");
    assert.deepEqual([move.change, move.doubt === null], [change, !!change]);
  }
});
