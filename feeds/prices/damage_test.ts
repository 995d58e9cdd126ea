import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { survivesDamage } from "../../testing/damage.ts";
import { withFile } from "../../testing/user_files.ts";
import { readAttentionFile } from "../attention/read_file.ts";
import { readPriceFile } from "./read_file.ts";

const read = (content) => withFile(content, readPriceFile);
const TABLES = [
  "Date,Open,Close\n2024-03-12,1,1234.5\n2024-03-13,1,1240\n",
  'Datum;Zeit;Symbol;Schluss\n13.03.24;09:30;A;"1.234,50"\n13.03.24;09:31;A;1.240,00\n',
  '[{"date":"2024-03-12","close":1.5},{"date":"2024-03-13","close":2}]',
];
const CHART = JSON.stringify({
  chart: {
    result: [{
      meta: { symbol: "A", exchangeTimezoneName: "UTC", dataGranularity: "1d" },
      timestamp: [1710201600],
      indicators: { quote: [{ close: [1.5] }] },
    }],
  },
});

Deno.test("any series reads back as any country writes its dates and numbers", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.integer({ min: 1, max: 1e9 }), {
        minLength: 2,
        maxLength: 8,
      }),
      fc.date({
        min: new Date("1990-01-01"),
        max: new Date("2025-01-01"),
        noInvalidDate: true,
      }),
      fc.constantFrom(
        "en-US",
        "en-GB",
        "en-IN",
        "de",
        "de-CH",
        "fr",
        "sv",
        "ja",
      ),
      fc.constantFrom(",", ";", "\t"),
      async (cents, start, locale, separator) => {
        // From the 13th on, a date shows its order.
        const days = cents.map((_, i) =>
          new Date(
            Date.UTC(start.getUTCFullYear(), start.getUTCMonth(), 13 + i),
          )
        );
        const rows = days.map((day, i) => [
          day.toLocaleDateString(locale, { timeZone: "UTC" }),
          `"${
            (cents[i] / 100).toLocaleString(locale, {
              minimumFractionDigits: 2,
            })
          }"`,
        ]);
        const text = [["Date", "Close"], ...rows].map((row) =>
          row.join(separator)
        ).join("\n");
        const expected = days.map((
          day,
          i,
        ) => [day.toISOString().slice(0, 10), cents[i] / 100]);
        const { series: [{ bars }] } = await read(text);
        assert.deepEqual(bars.map(({ day, close }) => [day, close]), expected);
        const [{ points }] = await withFile(text, readAttentionFile);
        assert.deepEqual(
          points.map(({ day, value }) => [day, value]),
          expected,
        );
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});

Deno.test("a damaged price file is refused, or gives real dates and numbers", async () => {
  await survivesDamage([...TABLES, CHART], async (bytes) => {
    for (const bar of (await read(bytes)).series.flatMap(({ bars }) => bars)) {
      assert.ok(Number.isFinite(bar.close + +bar.ts + Date.parse(bar.day)));
    }
  });
});

Deno.test("a damaged attention file is refused, or gives real dates and numbers", async () => {
  await survivesDamage(TABLES, async (bytes) => {
    for (const { points } of await withFile(bytes, readAttentionFile)) {
      assert.ok(
        points.every(({ day, value }) =>
          Number.isFinite(value + Date.parse(day))
        ),
      );
    }
  });
});

Deno.test("deep nesting and a long run of brackets cost no bar", async () => {
  const deep = `${"[".repeat(200_000)}${"]".repeat(200_000)}`;
  for (
    const text of [
      TABLES[2].replace("{", `{"notes":${deep},`),
      TABLES[0].replace("Open", "(".repeat(200_000)),
    ]
  ) assert.equal((await read(text)).series[0].bars.length, 2);
});

Deno.test("a file past the limit on lines, columns or unpacked size is refused", async () => {
  await assert.rejects(
    read("x".repeat(4_000_001)),
    /line 1: .* limit of 4,000,000/,
  );
  await assert.rejects(
    read(`2024-03-12${",1".repeat(50_000)}`),
    /limit of 50,000 columns/,
  );
  const megabyte = gzipSync(`${"x".repeat(1e6)}\n`);
  await assert.rejects(
    read(Buffer.concat(Array(1000).fill(megabyte))),
    /limit of 100 MB/,
  );
});
