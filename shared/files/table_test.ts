import assert from "node:assert/strict";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { allOf, inPieces } from "../../testing/user_files.ts";
import { splitLines } from "./lines.ts";
import { readTable } from "./table.ts";

const SHAPE = {
  isHeader: (names) => names.includes("a") && names.includes("b"),
  expected: "a and b",
};
const read = (text) =>
  allOf(readTable("t.csv", splitLines(inPieces(text)), SHAPE));
const brief = async (text) =>
  (await read(text)).map((row) =>
    `${row.line}: ${row.problem ?? `${row.record.a}/${row.record.b}`}`
  );

Deno.test("A sound table reads as csv-parse reads it, with any separator", async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'x1 ,;|\t"\n\\é') });
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(cell, cell)),
      fc.constantFrom(",", ";", "\t", "|"),
      async (rows, delimiter) => {
        const quote = (text) =>
          /[,;|\t"\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
        const text = [
          ["a", "b", "n"],
          ...rows.map((row, i) => [...row, `${i}`]),
        ]
          .map((row) => row.map(quote).join(delimiter)).join("\n");
        assert.deepEqual(
          (await read(text)).map((row) => row.record),
          parse(text, { delimiter, columns: true })
            .map(({ a, b, n }) => ({ a: a.trim(), b: b.trim(), n })),
        );
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});

Deno.test("Titles, sep= lines, empty rows and the header's spelling make no difference", async () => {
  assert.deepEqual(
    await brief('sep=;\nMy export, March\n\n A ;"B";\n;;\n1;2;\n\n3;4\n'),
    ["6: 1/2", "8: 3/4"],
  );
});

Deno.test("Each part of a joined file is read under its own header", async () => {
  assert.deepEqual(await brief("a,b\n1,2\n\ufeffb;a\n3;4\n"), [
    "2: 1/2",
    "4: 4/3",
  ]);
});

Deno.test("A stray quote costs one row, whether or not another quote follows", async () => {
  const stray = "2: it has a quote that is not closed";
  assert.deepEqual(await brief('a,b\n"1,2\n3,4\n"5,5",6'), [
    stray,
    "3: 3/4",
    "4: 5,5/6",
  ]);
  const rows = await brief(`a,b\n1,"2\n${"3,4\n".repeat(500)}`);
  assert.deepEqual([rows[0], rows.length], [stray, 501]);
});

Deno.test("Unescaped and backslash-escaped quotes are kept as text", async () => {
  assert.deepEqual(
    await brief(
      'a,b\n"Odd Al" Smith,1\n"say \\"hi\\", ok",2\n"say \\"hi\\"",3',
    ),
    [
      '2: "Odd Al" Smith/1',
      '3: say "hi", ok/2',
      '4: say "hi"/3',
    ],
  );
});

Deno.test("A row with too many or too few cells is a problem", async () => {
  assert.deepEqual(await brief("a,b\n1,2,3\n4\n5,6"), [
    "2: it has 3 cells where the header has 2",
    "3: it has 1 cell where the header has 2",
    "4: 5/6",
  ]);
});

Deno.test("A table without a header is refused", async () => {
  await assert.rejects(
    read("1,2\n3,4"),
    /t.csv: it has no header line with a and b; it starts with "1,2"/,
  );
});
