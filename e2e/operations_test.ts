import assert from "node:assert/strict";
import { join } from "node:path";
import { checkPostgres } from "../maintenance/doctor/postgres.ts";
import { checkPort, checkSpace } from "../maintenance/doctor/machine.ts";
import { parseSettings } from "../shared/settings/settings.ts";
import { serveOnLoopback } from "../simulator/loopback.ts";
import { startStream } from "../simulator/stream.ts";
import { startWikidata } from "../simulator/wikidata.ts";
import { runCli, scratchFolder, spawnCli, unusedPort } from "../testing/cli.ts";
import { testDatabase } from "../testing/database.ts";
import { anEvent } from "../testing/edits.ts";
import { eventually } from "../testing/eventually.ts";
import { testSite } from "../web/testing/site.ts";

const SECRET = "hunter2";

async function doctor(variables) {
  const result = await runCli(["doctor", "--format", "json"], variables);
  const findings = JSON.parse(result.stdout).map((
    finding,
  ) => [finding.check, finding]);
  return { ...result, ...Object.fromEntries(findings) };
}

Deno.test("doctor passes a sound setup, and changes nothing", async () => {
  await using db = await testDatabase({ migrated: false });
  await using stream = startStream();
  await using wikidata = startWikidata({ entities: [] });
  const timer = setInterval(
    () => stream.publish(anEvent({ dt: new Date().toISOString() })),
    100,
  );
  const result = await doctor({
    DATABASE_URL: db.url,
    WIKI_STREAM_URL: stream.url,
    WIKIDATA_API_URL: wikidata.url,
    EDITWIRE_TOKN: SECRET,
  }).finally(() => clearInterval(timer));
  assert.equal(result.code, 0, result.stdout);
  assert.equal(result.contact.status, "warning");
  assert.match(result.spelling.fix, /EDITWIRE_TOKEN/);
  assert.match(result.migrations.detail, /will be applied/);
  assert.equal(
    (await db.sql`select from pg_tables where schemaname = 'public'`).length,
    0,
  );
});

Deno.test("doctor reports every problem at once, each with its fix", async () => {
  using folder = scratchFolder();
  await using other = serveOnLoopback(({ url }) =>
    new Response("Hello", { status: url.includes("api") ? 403 : 200 })
  );
  const result = await doctor({
    EDITWIRE_DATA_DIR: join(folder.write("file", ""), "data"),
    KAFKA_BOOTSTRAP: `127.0.0.1:${unusedPort()}`,
    WIKI_STREAM_URL: other.origin,
    WIKIDATA_API_URL: `${other.origin}/api`,
    PORT: new URL(other.origin).port,
  });
  assert.equal(result.code, 1);
  assert.match(result["data folder"].fix, /EDITWIRE_DATA_DIR/);
  assert.match(result.kafka.fix, /KAFKA_BOOTSTRAP/);
  assert.match(result.stream.detail, /not an event stream/);
  assert.match(result.wikidata.fix, /WIKI_CONTACT/);
  assert.match(result.port.fix, /PORT/);
  const unread = await doctor({ PORT: "eighty" });
  assert.deepEqual([unread.code, unread.settings.status], [1, "problem"]);
  assert.deepEqual(
    [1e9, 5e9, 50e9].map((free) => checkSpace(free, "").status),
    ["problem", "warning", "ok"],
  );
});

Deno.test("doctor knows Editwire's own dashboard behind its token", async () => {
  await using site = await testSite({ EDITWIRE_TOKEN: SECRET });
  const refused = await site.get("/metrics");
  await refused.body.cancel();
  assert.equal(refused.status, 401);
  const { hostname, port } = new URL(refused.url);
  const { detail } = await checkPort("PORT", hostname, Number(port));
  assert.match(detail, /^Editwire is serving/);
});

Deno.test("doctor finds a newer store, a missing database and a wrong encoding", async () => {
  await using db = await testDatabase();
  const problems = async (DATABASE_URL) =>
    (await checkPostgres(parseSettings({ DATABASE_URL }))).flatMap((
      { check, fix },
    ) => fix ? `${check}: ${fix}` : []).join();
  assert.equal(await problems(db.url), "");
  await db.sql`insert into wm_migration (name) values ('999_later.sql')`;
  assert.match(await problems(db.url), /^migrations: Upgrade/);
  assert.match(await problems(`${db.url}_latin`), /^postgres: Create it/);
  const latin = db.sql(`${db.sql.options.database}_latin`);
  await db
    .sql`create database ${latin} encoding 'LATIN1' locale_provider libc locale 'C' template template0`;
  assert.match(
    await problems(`${db.url}_latin`).finally(() =>
      db.sql`drop database ${latin} with (force)`
    ),
    /^encoding: /,
  );
});

Deno.test("no secret reaches doctor's output or the logs, wherever it is given", async () => {
  await using db = await testDatabase();
  const { host, port } = new URL(db.url);
  const closed = `127.0.0.1:${unusedPort()}`;
  const base = `http://user:${SECRET}@${closed}/path`;
  const address = `${base}?key=${SECRET}`;
  const outside = {
    KAFKA_BOOTSTRAP: closed,
    KAFKA_SASL_MECHANISM: "plain",
    KAFKA_SASL_USER: "user",
    KAFKA_SASL_PASS: SECRET,
    WIKI_STREAM_URL: address,
    WIKIDATA_API_URL: address,
    YAHOO_URL: base,
    GDELT_URL: base,
    TWELVE_DATA_KEY: SECRET,
    EDITWIRE_WEBHOOKS: `${address} secret=${SECRET.repeat(3)}`,
    EDITWIRE_FEEDS: "prices,gdelt",
  };
  const assertSilent = ({ stdout, stderr }) =>
    assert.doesNotMatch(stdout + stderr, new RegExp(SECRET));
  for (
    const [command, variables] of [
      ["doctor", {
        ...outside,
        DATABASE_URL: `postgres://editwire:${SECRET}@${host}/postgres`,
      }],
      ["doctor", {
        PG_HOST: "127.0.0.1",
        PG_PORT: port,
        PG_PASS: `a/@ ${SECRET}`,
        KAFKA_BOOTSTRAP: closed,
        KAFKA_CERT_FILE: SECRET,
        KAFKA_KEY_FILE: SECRET,
      }],
      ["doctor", {
        DATABASE_URL: `mysql://editwire:${SECRET}@${host}`,
        GDELT_URL: address,
      }],
      ["web", {
        DATABASE_URL: `postgres://editwire:${SECRET}@${host}/postgres`,
      }],
      // Unescaped, the slash would make the password's end the name of a database.
      ["web", {
        DATABASE_URL: `postgres://127.0.0.1:${port}/${SECRET}@${host}/postgres`,
      }],
    ]
  ) {
    const result = await runCli([command], variables);
    assert.notEqual(result.code, 0);
    assertSilent(result);
  }
  await using app = spawnCli(["start"], {
    ...outside,
    DATABASE_URL: db.url,
    LOG_FORMAT: "json",
  });
  const health = `${await app.address()}/healthz`;
  await eventually(async () => {
    const { stages } = await (await fetch(health)).json();
    assert.doesNotMatch(JSON.stringify(stages), new RegExp(SECRET));
    for (const name of ["bridge", "kafka", "prices", "news"]) {
      assert.ok(stages.find(({ stage }) => stage === name)?.detail, name);
    }
  }, 60_000);
  const ended = await app.stop();
  assertSilent(ended);
  assert.ok(!ended.stderr.includes(new URL(db.url).password));
});

Deno.test("a store moves from an external Postgres to the embedded one and back", async () => {
  using folder = scratchFolder();
  await using source = await testDatabase();
  await using target = await testDatabase({ migrated: false });
  await source.sql`insert into wm_topic (key, label) values ('tea', 'Чай')`;
  const embedded = { EDITWIRE_DATA_DIR: join(folder.path, "data") };
  const file = join(folder.path, "backup.jsonl.gz");
  assert.match((await runCli(["backup", file], embedded)).stderr, /no store/);
  for (
    const [command, variables] of [
      ["backup", { DATABASE_URL: source.url }],
      ["restore", embedded],
      ["backup", embedded],
      ["restore", { DATABASE_URL: target.url }],
    ]
  ) {
    const { code, stdout, stderr } = await runCli([command, file], variables);
    assert.equal(code, 0, stderr);
    assert.match(stdout, /wm_topic +\d+/);
  }
  assert.equal(
    (await target.sql`select label from wm_topic where key = 'tea'`)[0].label,
    "Чай",
  );
});
