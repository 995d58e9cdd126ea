import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { scratchFolder } from "../../testing/cli.ts";
import { createApp } from "./app.ts";

const answering = (text) =>
  `export const handler = { GET: (ctx) => new Response(${text}) };`;
const adding = (word) =>
  `export const handler = (ctx) => { ctx.state.trail += " ${word}"; return ctx.next(); };`;

const FILES = {
  "routes/_middleware.ts": adding("root"),
  "routes/_error.ts":
    "export const handler = ({ error }) => new Response('', { status: error.status });",
  "routes/index.ts": answering("ctx.state.trail"),
  "routes/alerts/_middleware.ts": adding("alerts"),
  "routes/alerts/[id].ts": answering("`${ctx.state.trail} ${ctx.params.id}`"),
  "routes/alerts/open.ts": answering("'the open ones'"),
  "static/site.css": "p { color: red }",
};

async function sampleApp() {
  const folder = scratchFolder();
  const root = folder.path;
  for (const [name, text] of Object.entries(FILES)) {
    await Deno.mkdir(dirname(join(root, name)), { recursive: true });
    folder.write(name, text);
  }
  const app = await createApp(root, { trail: "start" });
  return Object.assign(
    (path, init) => app(new Request(`http://localhost${path}`, init)),
    { [Symbol.dispose]: () => folder[Symbol.dispose]() },
  );
}

Deno.test("files become routes, behind the middleware of their folders", async () => {
  using get = await sampleApp();
  assert.equal(
    await (await get("/alerts/a%20b")).text(),
    "start root alerts a b",
  );
  assert.equal(await (await get("/alerts/open")).text(), "the open ones");
  assert.equal(await (await get("/")).text(), "start root");
  for (const path of ["/_middleware", "/alerts/%ff", "/..%2froutes/index.ts"]) {
    assert.equal((await get(path)).status, 404, path);
  }
  assert.equal((await get("/", { method: "POST" })).status, 405);
  assert.equal((await get("/", { method: "HEAD" })).body, null);
});

Deno.test("static files are compressed on request, and sent only once", async () => {
  using get = await sampleApp();
  const zipped = await get("/site.css", {
    headers: { "accept-encoding": "br, gzip" },
  });
  const text = new Response(
    zipped.body.pipeThrough(new DecompressionStream("gzip")),
  ).text();
  assert.equal(await text, FILES["static/site.css"]);
  const plain = await get("/site.css", {
    headers: { "accept-encoding": "gzip;q=0" },
  });
  assert.equal(await plain.text(), FILES["static/site.css"]);
  const headers = { "if-none-match": plain.headers.get("etag") };
  assert.equal((await get("/site.css", { headers })).status, 304);
});
