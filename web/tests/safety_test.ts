import assert from "node:assert/strict";
import { connectReadOnly, isCancelled } from "../../db/postgres/connect.ts";
import { spawnCli } from "../../testing/cli.ts";
import { testDatabase } from "../../testing/database.ts";
import { statusOf } from "../../testing/responses.ts";
import { editsFrom, storeAndDetect } from "../../testing/spikes.ts";
import { Gate } from "../server/http/gate.ts";
import { RateLimit } from "../server/http/rate_limit.ts";
import { Services } from "../server/services.ts";
import { ANY_PORT, eventsOf, testSite } from "../testing/site.ts";

const TOKEN = "a long token: with a colon";
const bearer = (token) => ({ headers: { authorization: `Bearer ${token}` } });
const basic = (login) => ({
  headers: { authorization: `Basic ${btoa(login)}` },
});

Deno.test("the token covers pages, files, feeds and the API", async () => {
  await using site = await testSite({ EDITWIRE_TOKEN: TOKEN });
  const page = await (await site.get("/", bearer(TOKEN))).text();
  for (
    const path of [
      "/",
      "/icon.svg",
      /\/_islands\/[^"]+/.exec(page)[0],
      "/metrics",
      "/alerts.atom",
      "/api/edits",
      "/api/stream",
      "/api/openapi.json",
    ]
  ) {
    const statuses = await Promise.all([
      {},
      bearer(TOKEN.slice(0, -1)),
      basic(`${TOKEN}:`),
      { headers: { authorization: "Basic %" } },
      bearer(TOKEN),
      basic(`anyone:${TOKEN}`),
    ].map((init) => statusOf(site.get(path, init))));
    assert.deepEqual(statuses, [401, 401, 401, 401, 200, 200], path);
  }
  const refused = await site.get("/nowhere");
  assert.match(refused.headers.get("www-authenticate"), /^Basic /);
  assert.match((await refused.json()).error, /access token/);
});

Deno.test("with a token, strangers learn from /healthz only whether all is well", async () => {
  await using site = await testSite({ EDITWIRE_TOKEN: TOKEN });
  await site.report("bridge", "down", "No stream");
  const response = await site.get("/healthz");
  assert.equal(response.status, 503);
  assert.deepEqual(await response.json(), { healthy: false });
  const { stages } = await (await site.get("/healthz", bearer(TOKEN))).json();
  assert.equal(stages[0].detail, "No stream");
});

Deno.test("past the rate limit comes a 429 that says how long to wait", async () => {
  await using site = await testSite({ EDITWIRE_RATE_LIMIT: 1 });
  assert.equal(await statusOf(site.get("/api/edits")), 200);
  const refused = await site.get("/api/edits");
  assert.equal(await statusOf(refused), 429);
  assert.ok(Number(refused.headers.get("retry-after")) >= 1);
  assert.equal(await statusOf(site.get("/healthz")), 200);
});

Deno.test("each client has an allowance of its own, which comes back evenly", () => {
  const rate = new RateLimit(3);
  const waits = [0, 0, 0, 0, 19_000, 20_000, 20_000]
    .map((now) => rate.take("a", now));
  assert.deepEqual(waits, [0, 0, 0, 20, 1, 0, 20]);
  assert.equal(rate.take("b", 20_000), 0);
});

Deno.test("unless a rate is set, loopback has no limit and others do", () => {
  const gate = new Gate({});
  const request = new Request("http://localhost/api/edits");
  const everRefused = (hostname) =>
    Array.from({ length: 20_000 }).some(() =>
      gate.refuse(request, { hostname })
    );
  assert.equal(everRefused("127.0.0.1"), false);
  assert.equal(everRefused("192.0.2.1"), true);
});

Deno.test("the web app's connections cannot write, or run for ever", async () => {
  await using db = await testDatabase();
  const { sql } = new Services(db.url, ANY_PORT);
  await assert.rejects(sql`delete from wm_edit`, /read-only transaction/);
  await assert.rejects(
    sql.begin((tx) => tx`select nextval('wm_change_seq')`),
    /read-only transaction/,
  );
  assert.equal((await sql`show statement_timeout`)[0].statement_timeout, "30s");
  await sql.end();
  const hasty = connectReadOnly(db.url, 200);
  await assert.rejects(hasty`select pg_sleep(60)`, isCancelled);
  await hasty.end();
});

Deno.test("web runs under a role that can only select", async () => {
  await using db = await testDatabase();
  await storeAndDetect(db.sql, editsFrom(0, 20, 1));
  const url = new URL(db.url);
  url.username = url.password = `reader_${url.pathname.slice(1)}`;
  await db.sql.unsafe(`
    create role ${url.username} login password '${url.password}';
    grant select on all tables in schema public to ${url.username}`);
  try {
    await using web = spawnCli(["web"], { DATABASE_URL: url.href });
    const address = await web.address();
    const lists = [
      "edits",
      "spikes",
      "trending",
      "markets",
      "correlation",
      "news",
      "top",
      "origins",
    ];
    for (
      const path of [
        "",
        "healthz",
        "metrics",
        "alerts.atom",
        ...lists.map((list) => `api/${list}`),
      ]
    ) assert.equal(await statusOf(fetch(`${address}/${path}`)), 200, path);
    await using events = eventsOf(
      (await fetch(`${address}/api/stream?after=0&event=spike`)).body,
    );
    assert.equal((await events.take(1))[0].data.title, "Quake");
    assert.doesNotMatch(web.output.stderr, /warn|error/);
  } finally {
    await db.sql.unsafe(
      `drop owned by ${url.username}; drop role ${url.username}`,
    );
  }
});
