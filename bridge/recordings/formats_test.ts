import assert from "node:assert/strict";
import fc from "fast-check";
import { splitLines } from "../../shared/files/lines.ts";
import { allOf, inPieces, withFile } from "../../testing/user_files.ts";
import { readRecords } from "./formats.ts";
import { readJsonValues } from "./json.ts";
import { parsePythonLiteral } from "./python.ts";
import { readSse } from "./sse.ts";

const objects = fc.array(
  fc.record({ title: fc.string(), more: fc.jsonValue() }).map((o) =>
    JSON.parse(JSON.stringify(o))
  ),
  { minLength: 1 },
);
const pieceSize = fc.integer({ min: 1, max: 40 });
const recordsOf = async (batches) =>
  (await allOf(batches)).map((item) => item.record ?? item);
const brief = (text) =>
  withFile(
    text,
    async (path) =>
      (await allOf(readRecords(path, {}))).map((item) =>
        `${item.line}:${item.record?.n ?? "bad"}`
      ).join(" "),
  );

Deno.test("JSON values read back in any layout, wherever the stream is cut", async () => {
  await fc.assert(
    fc.asyncProperty(
      objects,
      fc.constantFrom(0, 2, "\t"),
      pieceSize,
      async (values, indent, size) => {
        const print = (value) => JSON.stringify(value, null, indent);
        for (const text of [print(values), values.map(print).join("\n")]) {
          assert.deepEqual(
            await recordsOf(readJsonValues(inPieces(text, size))),
            values,
          );
        }
      },
    ),
    { seed: 1 },
  );
});

Deno.test("Events read back from SSE frames of one data line or many", async () => {
  await fc.assert(
    fc.asyncProperty(
      objects,
      fc.constantFrom(0, 2),
      pieceSize,
      async (values, indent, size) => {
        const text = values.map((value) =>
          `event: message\n:ping\n${
            JSON.stringify(value, null, indent).replace(/^/gm, "data: ")
          }`
        ).join("\n\n");
        assert.deepEqual(
          await recordsOf(readSse(splitLines(inPieces(text, size)))),
          values,
        );
      },
    ),
    { seed: 1 },
  );
});

Deno.test("Any string reads back from a Python literal", () => {
  fc.assert(
    fc.property(
      fc.string({
        unit: fc.constantFrom("'", '"', "\\", "True", "é", " ", "n"),
      }),
      (text) => {
        const literal = `{'a': '${
          text.replace(/['\\]/g, "\\$&")
        }', 'b': [True, None, 1.0, '\\xa0\\n']}`;
        assert.deepEqual(parsePythonLiteral(literal), {
          a: text,
          b: [true, null, 1, "\xa0\n"],
        });
      },
    ),
    { seed: 1 },
  );
  assert.equal(parsePythonLiteral("{'a': 'cut"), undefined);
});

Deno.test("A bad line of JSON Lines costs only itself, even the first", async () => {
  assert.equal(
    await brief('ut": 1}\n{"n":1}\n\n{"n":\n{"n":2}\n{"n"'),
    "1:bad 2:1 4:bad 5:2 6:bad",
  );
});

Deno.test("A broken element or a cut end costs a JSON array nothing else", async () => {
  assert.equal(
    await brief('[\n {"n":1},\n {"n":"x,\n {"n":2},\n {"n":'),
    "2:1 3:bad 4:2 5:bad",
  );
  assert.equal(
    await brief('[{"n":1},{"n":x},7,{"n":2},'),
    "1:1 1:bad 1:bad 1:2 1:bad",
  );
});

Deno.test("SSE error events are passed over, and cut frames reported", async () => {
  assert.equal(
    await brief(
      ':ok\n\ndata: {"n":1}\n\nevent: error\ndata: {"n":9}\n\ndata: {"n":2}\ndata: {"n":3}\n\ndata: {"n',
    ),
    "3:1 8:2 9:3 11:bad",
  );
});

Deno.test("An SSE frame cut just after a colon or comma does not swallow the next", async () => {
  assert.equal(
    await brief('data: {"n":1,\ndata: {"n":2}\ndata: {"n":\ndata: {"n":3}\n'),
    "1:bad 2:2 3:bad 4:3",
  );
});
