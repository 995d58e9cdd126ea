import assert from "node:assert/strict";
import { DAY } from "../../shared/time/time.ts";
import { movesAfter, tendencyOf } from "./precedents.ts";

const daily = (...closes) => closes.map((close, i) => [i * DAY, close]);

Deno.test("a move starts at the last close before the alert, less its index's", () => {
  const share = daily(50, 100, 125, 100, 100, 100, 150);
  const index = daily(10, 8, 9, 8, 8, 8, 10);
  assert.deepEqual(movesAfter(1.5 * DAY, share, index), {
    base_at: DAY,
    next_close: 0.125,
    fifth_close: 0.25,
  });
  assert.equal(movesAfter(1.5 * DAY, share).next_close, 0.25);
  assert.equal(movesAfter(2.5 * DAY, share).fifth_close, null);
  assert.equal(movesAfter(-DAY, share).next_close, null);
  assert.equal(
    movesAfter(1.5 * DAY, share, index.slice(0, 2)).next_close,
    null,
  );
  assert.equal(movesAfter(DAY, [[0, 1], [60 * DAY, 2]]).next_close, null);
});

Deno.test("precedents mean something only if they are many, on separate days, and one-sided", () => {
  const verdictOf = (rises, falls, dayOf = (i) => i) =>
    tendencyOf(
      Array.from({ length: rises + falls }, (_, i) => ({
        base_at: dayOf(i),
        next_close: i < rises ? 0.01 : -0.01,
      })),
    ).verdict;
  assert.equal(verdictOf(9, 0), "too-few");
  assert.equal(verdictOf(20, 0, (i) => i % 3), "too-few");
  assert.equal(verdictOf(8, 2), "chance");
  assert.equal(verdictOf(1, 9), "lopsided");
});
