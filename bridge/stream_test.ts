import assert from "node:assert/strict";
import { startStream } from "../simulator/stream.ts";
import { anEvent } from "../testing/edits.ts";

Deno.test("silence is noticed even after a garbage collection", async () => {
  await using stream = startStream({ events: [anEvent()] });
  const reader = `
    import { readStream } from "${import.meta.resolve("./stream.ts")}";
    import { Stage } from "${import.meta.resolve("../shared/stage.ts")}";
    setInterval(gc, 50);
    setTimeout(() => Deno.exit(1), 20_000);
    let connections = 0;
    const options = { url: "${stream.url}", userAgent: "Test/1", since: () => new Date(0), silenceMs: 700 };
    const signal = new AbortController().signal;
    for await (const _ of readStream({ ...options, stage: new Stage("bridge"), signal })) {
      if (++connections === 2) Deno.exit(0);
    }`;
  const { code } = await new Deno.Command(Deno.execPath(), {
    args: ["eval", "--v8-flags=--expose-gc", reader],
    cwd: import.meta.dirname,
  }).output();
  assert.equal(code, 0);
});
