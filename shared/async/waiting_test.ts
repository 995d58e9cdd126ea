import assert from "node:assert/strict";
import { MINUTE } from "../time/time.ts";
import { deadlineFor, sleep } from "./waiting.ts";

const never = new AbortController().signal;

Deno.test("a deadline that is put off or stopped outlives its first limit, and can be brought forward again", async () => {
  for (const later of [MINUTE, Infinity]) {
    using deadline = deadlineFor(5, never);
    deadline.reset(later);
    await sleep(30);
    assert.equal(deadline.signal.aborted, false);
    deadline.reset(10);
    await sleep(MINUTE / 2, deadline.signal);
    assert.equal(deadline.signal.reason?.message, "silent for 0.01 s");
  }
});
