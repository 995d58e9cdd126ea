import assert from "node:assert/strict";
import { MINUTE } from "../time/time.ts";
import { deadlineFor, sleep, takingTurns } from "./waiting.ts";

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

Deno.test("sockets are served while a computation takes turns", async () => {
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => new Response(null),
  );
  let answered = 0;
  const asking = (async () => {
    for (; answered < 20; answered++) {
      await fetch(`http://127.0.0.1:${server.addr.port}`);
    }
  })();
  const giveWay = takingTurns();
  let steps = 0;
  for (; answered < 20 && steps < 500; steps++) {
    for (const end = performance.now() + 6; performance.now() < end;);
    await giveWay();
  }
  await asking;
  assert.ok(steps < 500);
});
