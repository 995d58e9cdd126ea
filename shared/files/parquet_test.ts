import assert from "node:assert/strict";
import { parquetMetadata, parquetReadObjects } from "hyparquet";
import { writeParquet } from "./parquet.ts";

const COLUMNS = {
  day: "date",
  at: "time",
  title: "text",
  views: "integer",
  share: "number",
  bot: "boolean",
};

Deno.test("Every type, and a missing value of each, survives Parquet", async () => {
  const row = {
    day: "2026-03-01",
    at: new Date("2026-03-01T12:30:00.250Z"),
    title: "東京",
    views: 2 ** 40,
    share: 0.25,
    bot: false,
  };
  const file = writeParquet([row, {}], COLUMNS).buffer;
  assert.deepEqual(await parquetReadObjects({ file }), [
    { ...row, day: new Date("2026-03-01"), views: 2n ** 40n },
    { day: null, at: null, title: null, views: null, share: null, bot: null },
  ]);
});

Deno.test("A Parquet file without rows keeps its columns and metadata", () => {
  const file = writeParquet([], COLUMNS, { notice: "Simulated" }).buffer;
  const { schema, key_value_metadata } = parquetMetadata(file);
  assert.deepEqual(schema.slice(1).map((c) => c.name), Object.keys(COLUMNS));
  assert.deepEqual(key_value_metadata, [{ key: "notice", value: "Simulated" }]);
});
