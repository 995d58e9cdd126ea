import assert from "node:assert/strict";
import { serveOnLoopback } from "../../simulator/loopback.ts";
import { abortableFetch } from "./http.ts";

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

Deno.test("a body's chunks stay as they were read, and one cut by an abort is an error", async () => {
  const bytes = Uint8Array.from({ length: 300_000 }, (_, i) => i % 251);
  await using server = serveOnLoopback((request) =>
    new Response(
      request.url.endsWith("/whole")
        ? bytes
        : new ReadableStream({ start: (body) => body.enqueue(bytes) }),
    )
  );
  const stopping = new AbortController();
  const chunksOf = async (path) =>
    Array.fromAsync(
      (await abortableFetch(server.origin + path, { signal: stopping.signal }))
        .body,
      (chunk) => (path === "/endless" && stopping.abort(), chunk),
    );
  assert.deepEqual(await new Blob(await chunksOf("/whole")).bytes(), bytes);
  await assert.rejects(chunksOf("/endless"), { name: "AbortError" });
});
