import assert from "node:assert/strict";
import { recentAnswers } from "./recent.ts";

Deno.test("visitors share a fresh answer, but never a failure or an old one", async () => {
  const reuse = recentAnswers({});
  let loads = 0;
  const load = () => Promise.resolve(++loads);
  await assert.rejects(
    reuse(["a"], 1e6, () => Promise.reject(new Error("down"))),
  );
  assert.deepEqual(
    await Promise.all([reuse(["a"], 1e6, load), reuse(["a"], 1e6, load)]),
    [1, 1],
  );
  assert.equal(await reuse(["a"], 1e6, load), 1);
  assert.equal(await reuse(["a"], 0, load), 2);
});
