import assert from "node:assert/strict";
import fc from "fast-check";
import { allOf, inPieces } from "../../testing/user_files.ts";
import { MAX_LINE_LENGTH, splitLines, TOO_LONG } from "./lines.ts";

Deno.test("Lines are the same wherever the stream is cut, with CR, LF or CRLF", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.string({ unit: fc.constantFrom("a", "é", "\r", "\n") }),
      fc.integer({ min: 1, max: 5 }),
      async (start, size) => {
        const text = `${start}end`;
        assert.deepEqual(
          await allOf(splitLines(inPieces(text, size))),
          text.split(/\r\n|\r|\n/).map((text, i) => ({ line: i + 1, text })),
        );
      },
    ),
    { seed: 1 },
  );
});

Deno.test("A line past the limit costs only itself", async () => {
  const text = `${"x".repeat(MAX_LINE_LENGTH + 1)}\nnext`;
  assert.deepEqual(await allOf(splitLines(inPieces(text, 65_536))), [
    { line: 1, problem: TOO_LONG },
    { line: 2, text: "next" },
  ]);
});
