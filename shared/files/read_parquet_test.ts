import assert from "node:assert/strict";
import { parquetWriteBuffer } from "hyparquet-writer";
import { writeParquet } from "./parquet.ts";
import { isParquet, readParquet } from "./read_parquet.ts";

async function read(bytes, options) {
  const path = await Deno.makeTempFile();
  try {
    await Deno.writeFile(path, new Uint8Array(bytes));
    assert.ok(await isParquet(path));
    return (await Array.fromAsync(readParquet(path, options))).flat();
  } finally {
    await Deno.remove(path);
  }
}

const TYPED = writeParquet([
  { day: "2026-03-01", at: "2026-03-01T12:00:00Z", n: 5, x: 1.5, name: "é" },
  { x: NaN, n: 2n ** 60n },
], { day: "date", at: "time", n: "integer", x: "number", name: "text" });

Deno.test("Parquet values arrive as JSON would give them", async () => {
  assert.deepEqual((await read(TYPED)).map((row) => row.record), [
    {
      day: "2026-03-01",
      at: "2026-03-01T12:00:00.000Z",
      n: 5,
      x: 1.5,
      name: "é",
    },
    { day: null, at: null, n: "1152921504606846976", x: null, name: null },
  ]);
});

Deno.test("rows keep their order across row groups and batches", async () => {
  const data = Array.from({ length: 7001 }, (_, i) => i + 1);
  const rows = await read(
    parquetWriteBuffer({
      columnData: [{ name: "n", data }, { name: "unwanted", data }],
      rowGroupSize: 3000,
      pageSize: 1000,
    }),
    { columns: (names) => names.slice(0, 1) },
  );
  assert.deepEqual(rows, data.map((n) => ({ line: n, record: { n } })));
});

Deno.test("a cut or corrupt Parquet file is refused with its cause", async () => {
  await assert.rejects(
    read(TYPED.slice(0, -9)),
    /Parquet file that is cut short/,
  );
  await assert.rejects(
    read(TYPED.slice().fill(255, 6, 60)),
    /rows from 1 on cannot be decoded/,
  );
  assert.equal(await isParquet(import.meta.filename), false);
});
