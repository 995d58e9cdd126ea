import assert from "node:assert/strict";
import { parquetReadObjects } from "hyparquet";
import { markSimulated } from "../../db/demo/simulated.ts";
import { testDatabase } from "../../testing/database.ts";
import { storeHistory } from "../../testing/market_history.ts";
import { REPORT_FORMATS, reportFile } from "./file.ts";

async function text(sql, question, format) {
  return new TextDecoder().decode(
    (await reportFile(sql, question, format)).bytes,
  );
}

Deno.test("A report shows its findings, keeps titles as text, and is marked once its store is simulated", async () => {
  await using db = await testDatabase();
  const { sql } = db;
  await storeHistory(sql, { alertTitle: "<script>alert(1)</script>" });
  const question = { country: "US", topic: "war" };

  const page = await text(sql, question, "html");
  for (
    const part of [
      "Attention leads the market",
      "31 people edited",
      "after 10 alerts",
      "&lt;script",
      "300 closes",
    ]
  ) {
    assert.ok(page.includes(part), part);
  }
  assert.doesNotMatch(page, /<script|<link|src=|NaN|undefined|Simulated/);

  const rows = JSON.parse(await text(sql, question, "json"));
  const { bytes } = await reportFile(sql, question, "parquet");
  const stored = await parquetReadObjects({ file: bytes.buffer });
  assert.equal(rows.length, 300);
  assert.deepEqual(
    stored.map((row) => [Number(row.edits), row.return]),
    rows.map((row) => [row.edits, row.return]),
  );
  assert.equal(
    (await text(sql, question, "csv")).trim().split("\n").length,
    301,
  );

  await markSimulated(sql);
  for (const format of REPORT_FORMATS) {
    assert.match(await text(sql, question, format), /Simulated/, format);
  }
});

Deno.test("An empty store gives a report that says so, with unknown counts", async () => {
  await using db = await testDatabase();
  const question = {
    country: "UA",
    from: new Date("2026-03-01"),
    to: new Date("2026-03-03"),
  };
  const page = await text(db.sql, question, "html");
  assert.match(page, /Too little data.*0 of 48 hours are complete/);
  assert.doesNotMatch(page, /NaN|undefined/);
  const rows = JSON.parse(await text(db.sql, question, "json"));
  assert.deepEqual(rows.map((row) => [row.day, row.edits]), [[
    "2026-03-01",
    null,
  ], ["2026-03-02", null]]);
});
