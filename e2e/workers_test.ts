import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { checkKafka } from "../maintenance/doctor/kafka.ts";
import { parseSettings } from "../shared/settings/settings.ts";
import { MINUTE } from "../shared/time/time.ts";
import { entity } from "../simulator/entity.ts";
import { eventLine, serveGdelt } from "../simulator/gdelt.ts";
import { startStream } from "../simulator/stream.ts";
import { startWikidata } from "../simulator/wikidata.ts";
import { serveYahoo } from "../simulator/yahoo.ts";
import { makeCertificates } from "../testing/certificates.ts";
import {
  ROOT,
  scratchFolder,
  spawnLaunched,
  spawnProgram,
  unusedPort,
} from "../testing/cli.ts";
import { anEvent } from "../testing/edits.ts";
import { eventually } from "../testing/eventually.ts";
import { startKafka, testWithKafka } from "../testing/kafka.ts";
import { startTlsPostgres } from "../testing/tls_postgres.ts";
import { filesBelow } from "../web/host/files.ts";

const PASSWORD = "kafkaSecret71";

function task(name, variables) {
  return spawnProgram(
    [Deno.execPath(), "task", "--quiet", name],
    ROOT,
    variables,
  );
}

async function checkLogins(t, kafka, files, login) {
  const mutual = {
    KAFKA_BOOTSTRAP: kafka.mutualBootstrap,
    KAFKA_CA_FILE: files.ca,
  };
  const cases = {
    "PLAIN": [{ ...login, KAFKA_SASL_MECHANISM: "PLAIN" }],
    "SCRAM-SHA-256": [{ ...login, KAFKA_SASL_MECHANISM: "SCRAM-SHA-256" }],
    "SCRAM-SHA-512": [login],
    "a client certificate": [{
      ...mutual,
      KAFKA_CERT_FILE: files.clientCert,
      KAFKA_KEY_FILE: files.clientKey,
    }],
    "no client certificate": [mutual, /KAFKA_CERT_FILE|KAFKA_TLS/],
    "a wrong password": [
      { ...login, KAFKA_SASL_PASS: `${PASSWORD}x` },
      /KAFKA_SASL_PASS/,
    ],
    "a wrong PLAIN password": [{
      ...login,
      KAFKA_SASL_MECHANISM: "plain",
      KAFKA_SASL_PASS: `${PASSWORD}x`,
    }, /KAFKA_SASL_PASS/],
    "another authority": [
      { ...login, KAFKA_CA_FILE: files.otherCa },
      /KAFKA_CA_FILE/,
    ],
    "the public authorities": [{
      ...login,
      KAFKA_CA_FILE: "",
      KAFKA_TLS: "true",
    }, /KAFKA_CA_FILE/],
    "another name": [{
      ...login,
      KAFKA_BOOTSTRAP: kafka.saslBootstrap.replace("127.0.0.1", "localhost"),
    }, /as its certificate does/],
  };
  for (const [name, [variables, fix]] of Object.entries(cases)) {
    await t.step(
      `Kafka over TLS ${fix ? "fails" : "works"} with ${name}`,
      async () => {
        const [finding] = await checkKafka(parseSettings(variables));
        assert.equal(finding.status, fix ? "problem" : "ok", finding.detail);
        if (fix) assert.match(finding.fix, fix, finding.detail);
        assert.ok(!finding.detail.includes(PASSWORD));
      },
    );
  }
}

async function carryAnEdit(folder, login) {
  await using stream = startStream();
  await using wikidata = startWikidata({
    entities: [
      entity({
        id: "Q1490",
        sitelinks: { enwiki: "Tokyo" },
        claims: { P17: ["Q17"] },
      }),
    ],
    requestsPerMinute: Infinity,
  });
  await using yahoo = serveYahoo(() => undefined);
  await using gdelt = serveGdelt();
  const time = new Date(Date.now() - Date.now() % (15 * MINUTE));
  const news = gdelt.publish(time, eventLine({ id: 1, time, fips: "JA" }));
  const variables = {
    GDELT_URL: gdelt.url,
    ...login,
    EDITWIRE_ALLOW_NET: login.KAFKA_BOOTSTRAP,
    EDITWIRE_DATA_DIR: join(folder, "data"),
    EDITWIRE_ARCHIVE_DIR: join(folder, "raw events"),
    EDITWIRE_FEEDS: "prices,gdelt",
    WIKI_STREAM_URL: stream.url,
    WIKIDATA_API_URL: wikidata.url,
    YAHOO_URL: yahoo.origin,
  };
  const healthPort = unusedPort();
  await using web = task("web", variables);
  await using bridge = task("bridge", {
    ...variables,
    HEALTH_PORT: String(healthPort),
  });
  await using tagger = task("tagger", variables);
  await using feeds = task("feeds", variables);
  const workers = [web, bridge, tagger, feeds];
  const logs = () => workers.map(({ output }) => output.stderr).join("\n");
  const address = await web.address();
  const get = async (path) => await (await fetch(address + path)).text();
  await eventually(
    () => assert.ok(stream.connections.length > 0, logs()),
    90_000,
  );
  stream.publish(anEvent({ title: "Tokyo", dt: new Date().toISOString() }));
  await eventually(async () => {
    assert.match(await get("/api/edits?country=JP"), /Tokyo/, logs());
    assert.ok(yahoo.requests.length > 0, logs());
    assert.ok(gdelt.requests.some(({ path }) => path === news), logs());
  }, 90_000);
  assert.match(await get("/"), /_islands/);
  assert.match(await get("/world.svg"), /<svg/);
  assert.match(
    await (await fetch(`http://127.0.0.1:${healthPort}/metrics`)).text(),
    /stage_up/,
  );
  const ended = await Promise.all(workers.map((worker) => worker.stop()));
  assert.deepEqual(ended.map(({ code }) => code), [0, 0, 0, 0], logs());
  assert.doesNotMatch(logs(), new RegExp(`Requires \\w+ access|${PASSWORD}`));
  assert.equal([...Deno.readDirSync(variables.EDITWIRE_ARCHIVE_DIR)].length, 1);
  assert.ok(!existsSync(join(folder, "data/postgres/postmaster.pid")));
}

testWithKafka("workers use a secured Kafka", async (t) => {
  using folder = scratchFolder();
  const certificates = makeCertificates(folder.path);
  await using kafka = await startKafka({
    secured: { certificates, user: "editwire", password: PASSWORD },
  });
  const login = {
    KAFKA_BOOTSTRAP: kafka.saslBootstrap,
    KAFKA_CA_FILE: certificates.ca,
    KAFKA_SASL_MECHANISM: "scram-sha-512",
    KAFKA_SASL_USER: "editwire",
    KAFKA_SASL_PASS: PASSWORD,
  };
  await checkLogins(t, kafka, certificates, login);
  await t.step(
    "all four, sandboxed and sharing the embedded server, carry an edit to the API",
    () => carryAnEdit(folder.path, login),
  );
});

Deno.test("a sandboxed dashboard serves every route from Postgres over TLS, and does not outlive its launcher", async () => {
  using folder = scratchFolder();
  const files = makeCertificates(folder.path);
  await using server = await startTlsPostgres(folder.path, files, "secret");
  await using web = spawnLaunched(["web"], {
    ...server.variables,
    PG_HOST: "localhost",
    PG_SSLMODE: "verify-ca",
    PG_CA_FILE: "ca.crt",
  }, folder.path);
  assert.deepEqual(
    await (await fetch(`${await web.address()}/api/edits`)).json(),
    [],
  );
  const routes = filesBelow(join(ROOT, "web/routes")).filter((file) =>
    !/[_[]/.test(file)
  );
  for (const file of routes) {
    const path = file.replace(/(index)?\.tsx?$/, "");
    const response = await fetch(`${await web.address()}/${path}`);
    await response.body?.cancel();
    assert.notEqual(response.status, 500, `${path}\n${web.output.stderr}`);
  }
  assert.doesNotMatch(web.output.stderr, /Requires \w+ access/);
  // The output closes only when the worker has gone too.
  assert.match(
    (await web.kill("SIGKILL")).stderr,
    /Finishing the work in hand/,
  );
});
