import assert from "node:assert/strict";
import { serveOnLoopback } from "../simulator/loopback.ts";

Deno.test("a body ends on abort even after its response has been garbage-collected", async () => {
  const endless = () =>
    new ReadableStream({ start: (body) => body.enqueue(new Uint8Array(1)) });
  await using server = serveOnLoopback(() => new Response(endless()));
  const reader = `
    import { abortableFetch } from "${import.meta.resolve("./http.ts")}";
    const stopping = new AbortController();
    const body = await abortableFetch("${server.origin}", { signal: stopping.signal }).then((r) => r.body);
    Array.fromAsync(body).catch(() => Deno.exit(0));
    for (let i = 0; i < 10; i++) await new Promise((resolve) => setTimeout(resolve, 20)).then(() => gc());
    stopping.abort();
    setTimeout(() => Deno.exit(1), 5000);`;
  const { code } = await new Deno.Command(Deno.execPath(), {
    args: ["eval", "--v8-flags=--expose-gc", reader],
    cwd: import.meta.dirname,
  }).output();
  assert.equal(code, 0);
});
