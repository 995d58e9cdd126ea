import assert from "node:assert/strict";
import { testDatabase } from "../../testing/database.ts";

const MIGRATION = Deno.readTextFileSync(
  new URL("../migrations/024_market_feed.sql", import.meta.url),
);

Deno.test("Bogotá's hours are corrected only if they are still as shipped", async () => {
  await using db = await testDatabase();
  const [correction] = /update market_symbol set opens_at[^;]*/.exec(MIGRATION);
  for (
    const [stored, expected] of [["16:00", "15:00:00"], ["14:00", "14:00:00"]]
  ) {
    await db
      .sql`update market_symbol set opens_at = '09:30', closes_at = ${stored} where symbol = '^SPCOSLCP'`;
    await db.sql.unsafe(correction);
    const [row] = await db
      .sql`select closes_at from market_symbol where symbol = '^SPCOSLCP'`;
    assert.equal(row.closes_at, expected);
  }
});
