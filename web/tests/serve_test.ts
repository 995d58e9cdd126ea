import assert from "node:assert/strict";
import { connect } from "../../db/postgres/connect.ts";
import { markSimulated } from "../../db/demo/simulated.ts";
import { serveWeb } from "../serve.ts";
import { ANY_PORT, eventsOf, testSite } from "../testing/site.ts";

Deno.test("health follows the stages, and metrics agree", async () => {
  await using site = await testSite();
  await site.report("bridge", "ok");
  const good = await site.get("/healthz");
  assert.equal(good.status, 200);
  assert.deepEqual(await good.json(), {
    healthy: true,
    database: "ok",
    stages: [{
      stage: "bridge",
      instance: "a",
      state: "ok",
      detail: null,
      lag_seconds: 1.5,
    }],
  });
  await site.report("bridge", "down", "No stream");
  const bad = await site.get("/healthz");
  assert.equal(bad.status, 503);
  assert.equal((await bad.json()).stages[0].detail, "No stream");
  assert.match(await site.text("/metrics"), /stage_up\{stage="bridge".*\} 0/);
});

Deno.test("a silent database gives 503 everywhere, without its address", async () => {
  using silent = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const sql = connect(`postgres://u:secret@127.0.0.1:${silent.addr.port}/x`);
  const web = await serveWeb({ sql, settings: ANY_PORT });
  await Promise.all(
    ["/healthz", "/", "/api/edits", "/api/stream"].map(async (path) => {
      const response = await fetch(web.url + path);
      const text = await response.text();
      assert.equal(response.status, 503);
      assert.match(text, /database/);
      assert.doesNotMatch(text, /secret|127\.0/);
    }),
  );
  await web.close();
  await sql.end({ timeout: 0 });
});

Deno.test("a port in use is refused with the setting to change", async () => {
  await using site = await testSite();
  const settings = { ...ANY_PORT, PORT: Number(new URL(site.url).port) };
  await assert.rejects(
    serveWeb({ sql: site.sql, settings }),
    /in use. Set PORT/,
  );
});

Deno.test("closing ends open streams", async () => {
  await using site = await testSite();
  await using events = eventsOf((await site.get("/api/stream")).body);
  await site.close();
  assert.deepEqual(await events.take(1), []);
});

Deno.test("on loopback, only loopback names are served", async () => {
  await using site = await testSite();
  const port = Number(new URL(site.url).port);
  for (
    const [host, status] of [["localhost:1", 200], ["[::1]", 200], [
      "127.0.0.1.example",
      403,
    ]]
  ) {
    const socket = await Deno.connect({ hostname: "127.0.0.1", port });
    const request =
      `GET /healthz HTTP/1.1\r\nHost: ${host}\r\nConnection: close\r\n\r\n`;
    await socket.write(new TextEncoder().encode(request));
    const answer = await new Response(socket.readable).text();
    assert.equal(Number(answer.split(" ")[1]), status, host);
  }
});

Deno.test("a simulated store marks every page and export", async () => {
  await using site = await testSite();
  await site.write([{}]);
  const paths = [
    "/",
    "/nowhere",
    "/api/edits",
    "/api/edits?format=csv",
    "/api/activity",
    "/api/activity?format=csv",
    "/api/overview",
  ];
  for (const path of paths) {
    assert.doesNotMatch(await site.text(path), /Simulated/);
  }
  await markSimulated(site.sql);
  for (const path of paths) {
    assert.match(await site.text(path), /Simulated/, path);
  }
  await using events = eventsOf((await site.get("/api/stream?after=0")).body);
  assert.equal((await events.take(1))[0].data.notice, "Simulated");
});

Deno.test("the demo's setting marks pages before the store does", async () => {
  await using site = await testSite({ simulated: true });
  assert.match(await site.text("/"), /<title>Simulated/);
});

Deno.test("the error page has the policy, and no inline script", async () => {
  await using site = await testSite();
  const response = await site.get("/nowhere");
  assert.equal(response.status, 404);
  assert.match(
    response.headers.get("content-security-policy"),
    /script-src 'self';/,
  );
  assert.doesNotMatch(await response.text(), /<script(?![^>]* src=)/);
});
