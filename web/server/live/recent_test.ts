import assert from "node:assert/strict";
import { eventually } from "../../../testing/eventually.ts";
import { RecentAnswers } from "./recent.ts";

Deno.test("visitors share a fresh answer, but never a failure", async () => {
  const recent = new RecentAnswers();
  let loads = 0;
  const ask = (key) => recent.share([key], 1e6, () => Promise.resolve(++loads));
  await assert.rejects(
    recent.share(["a"], 1e6, () => Promise.reject(new Error("down"))),
  );
  assert.deepEqual(await Promise.all([ask("a"), ask("a"), ask("b")]), [
    1,
    1,
    2,
  ]);
});

Deno.test("slow answers load one at a time, and are null until they have", async () => {
  const recent = new RecentAnswers();
  const slow = Promise.withResolvers();
  const first = recent.whenReady(["a"], () => slow.promise);
  const second = recent.whenReady(["b"], () => assert.fail("Started too soon"));
  assert.deepEqual([first(), second()], [null, null]);
  slow.resolve("A");
  await eventually(() =>
    assert.equal(recent.whenReady(["b"], () => Promise.resolve("B"))(), "B")
  );
  assert.equal(first(), "A");
});
