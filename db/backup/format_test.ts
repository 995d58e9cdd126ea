import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { survivesDamage } from "../../testing/damage.ts";
import { withFile } from "../../testing/user_files.ts";
import { decodeBackup, encodeBackup, FORMAT } from "./format.ts";

const HEADER = {
  format: FORMAT,
  version: 1,
  created_at: "2026-03-01T12:00:00.000Z",
  migrations: ["001_pipeline.sql"],
  sequences: [{ name: "s", next: "7" }],
};
const batchOf = (cells, i = 0) => ({
  table: `t${i}`,
  columns: ["a"],
  rows: cells.map((cell) => JSON.stringify([cell])),
});
const encode = async (batches) =>
  Buffer.concat(await Array.fromAsync(encodeBackup(HEADER, batches)))
    .toString();
const decode = (content) =>
  withFile(content, (path) => Array.fromAsync(decodeBackup(path, {})));

Deno.test("any rows read back, even once the file was unpacked and saved on Windows", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.array(fc.option(fc.string({ unit: "binary" })))),
      fc.constantFrom(
        gzipSync,
        (text) => `\ufeff${text}\n\n`,
        (text) => text.replaceAll("\n", "\r\n"),
        (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
      ),
      async (tables, save) => {
        const batches = tables.map(batchOf);
        assert.deepEqual(await decode(save(await encode(batches))), [
          HEADER,
          ...batches,
        ]);
      },
    ),
    { seed: 1, numRuns: 40 },
  );
});

Deno.test("a damaged backup is refused, or else gives exactly what was written", async () => {
  const batch = batchOf(["Zürich", null, "a\nb"]);
  const text = await encode([batch]);
  await survivesDamage(
    [text, gzipSync(text)],
    async (bytes) => assert.deepEqual(await decode(bytes), [HEADER, batch]),
  );
});

Deno.test("a row may be far longer than other files' lines, up to its own limit", async () => {
  const batch = batchOf(["x".repeat(5e6)]);
  assert.deepEqual((await decode(await encode([batch])))[1], batch);
  await assert.rejects(
    decode(Buffer.concat(Array(65).fill(gzipSync("x".repeat(1e6))))),
    /line 1: .* limit of 64,000,000 characters/,
  );
});
