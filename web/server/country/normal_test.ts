import assert from "node:assert/strict";
import { dailyBand } from "./normal.ts";

const whole = (counts) => counts.map((count) => count === null ? 0 : 1);

Deno.test("the band needs a week of whole days, and has none in a gap", () => {
  const counts = [...Array(6).fill(40), null, 40, 40, null];
  assert.deepEqual(
    dailyBand(counts, whole(counts)),
    [...Array(8).fill(null), [22, 58], null],
  );
});

Deno.test("a surge does not widen the band of the days after it", () => {
  const counts = [...Array(10).fill(40), 4000, 40];
  assert.deepEqual(dailyBand(counts, whole(counts)).at(-1), [22, 58]);
});

Deno.test("part of a day is held against the same part of a usual one", () => {
  const counts = [...Array(7).fill(160), 40];
  const coverage = [...Array(7).fill(1), 0.25];
  assert.deepEqual(dailyBand(counts, coverage).at(-1), [22, 58]);
});
