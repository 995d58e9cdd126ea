import assert from "node:assert/strict";
import fc from "fast-check";
import { applyDelta, deltaOf } from "./delta.ts";
import { TextSpool } from "./spool.ts";

const PAGE = Array.from(
  { length: 3000 },
  (_, i) => `Line ${i} says 😀 ${i * i}.\n`,
).join("");

Deno.test("a delta gives its text back, and is short for a few changes", () => {
  const change = fc.tuple(
    fc.nat(PAGE.length),
    fc.nat(40),
    fc.string({ unit: "binary" }),
  );
  fc.assert(
    fc.property(fc.array(change, { maxLength: 4 }), (changes) => {
      const text = changes.reduce(
        (t, [at, cut, put]) => t.slice(0, at) + put + t.slice(at + cut),
        PAGE,
      );
      const written = JSON.stringify(deltaOf(PAGE, text));
      assert.equal(applyDelta(PAGE, JSON.parse(written)), text);
      assert.ok(written.length < PAGE.length / 4);
    }),
    { seed: 12, numRuns: 100 },
  );
});

Deno.test("the spool gives back the wanted pages, but no lone revision that cannot be compared", async () => {
  using spool = new TextSpool();
  const add = (title, id, parent, text) =>
    spool.add({ wiki: "enwiki", title }, { id, parent, text });
  add("Lone", 2, 1, PAGE);
  for (const title of ["Unwanted", "Wanted"]) {
    for (let id = 1; id <= 3; id++) {
      add(title, id, id - 1, `${id}${PAGE}\u2028\r${id}`);
    }
  }
  add("New", 9, 0, "Opening.");
  const read = await Array.fromAsync(
    spool.read((page) => page !== "enwiki:Unwanted"),
  );
  assert.deepEqual(read.map(({ text }) => text), [
    ...[1, 2, 3].map((id) => `${id}${PAGE}\u2028\r${id}`),
    "Opening.",
  ]);
});
