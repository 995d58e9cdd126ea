import assert from "node:assert/strict";
import { connect } from "../db/postgres/connect.ts";
import { attachEmbedded } from "../db/embedded/server.ts";
import { migrate } from "../db/postgres/migrate.ts";
import { KafkaWriter } from "../shared/kafka/client.ts";
import { parseSettings } from "../shared/settings/settings.ts";
import { MINUTE } from "../shared/time/time.ts";
import { sleep } from "../shared/async/waiting.ts";
import { catalogueEntities } from "../simulator/demo/catalogue.ts";
import { eventsBetween } from "../simulator/demo/generator.ts";
import { seeded } from "../simulator/demo/random.ts";
import { startStream } from "../simulator/stream.ts";
import { startWikidata } from "../simulator/wikidata.ts";
import { runCli, spawnCli, unusedPort } from "./cli.ts";
import { testDatabase } from "./database.ts";
import { anEvent } from "./edits.ts";
import { eventually } from "./eventually.ts";
import { faultsOf, SETTLING } from "./faults.ts";
import { smallVolume } from "./small_volume.ts";
import { quietStage } from "./stages.ts";

const START = Date.UTC(2026, 2, 1, 12);
/** A worker that finds no database when it starts says so in one line, and exits. */
const REFUSED_START = /^error: Cannot open the database .*\n$/m;

/** Simulated traffic, with one breaking story so that there is an alert to compare. */
function traffic(seed, minutes) {
  const story = Array.from({ length: 14 }, (_, i) =>
    anEvent({
      dt: new Date(START + MINUTE + i * 15_000).toISOString(),
      title: "2026 Chile earthquake",
      type: i === 0 ? "new" : "edit",
      user: `Witness ${i}`,
    }));
  return [
    ...eventsBetween({ seed, from: START, to: START + minutes * MINUTE }),
    ...story,
  ]
    .sort((a, b) => a.meta.dt.localeCompare(b.meta.dt));
}

/** All that must not depend on faults or on the number of taggers. */
async function contents(sql) {
  const digest = async (table, without) => {
    const rows =
      await sql`select (to_jsonb(t) - ${without}::text[])::text as row from ${
        sql(table)
      } t order by 1`;
    return rows.map(({ row }) => row);
  };
  return {
    edits: await digest("wm_edit", ["seq", "revised_seq", "stored_at"]),
    minutes: await digest("wm_minute", ["editors"]),
    hours: await digest("wm_hour", ["editors"]),
    // An alert keeps the id of the edit that first raised it, which depends on the order of arrival.
    alerts: await digest("wm_spike", ["seq", "raised_seq", "id"]),
  };
}

async function undisturbed(events, wikidata) {
  await using db = await testDatabase();
  const input = events.map((event) => JSON.stringify(event)).join("\n");
  const { code, stderr } = await runCli(["replay", "-"], {
    DATABASE_URL: db.url,
    WIKIDATA_API_URL: wikidata.url,
  }, { input });
  assert.equal(code, 0, stderr);
  return await contents(db.sql);
}

/**
 * A worker that is started again whenever it ends, as its supervisor would.
 * The log of one that had begun its work, and ended unasked, is added to `crashes`.
 */
function supervised(command, variables, crashes) {
  let wanted = true;
  let current;
  let killed;
  const running = (async () => {
    while (wanted) {
      current = spawnCli([command], variables);
      const { stderr } = await current.ended;
      if (wanted && current !== killed && !REFUSED_START.test(stderr)) {
        crashes.push(`${command}: ${stderr.slice(-1500)}`);
      }
      await sleep(300);
    }
  })();
  return {
    kill: () => (killed = current).stop("SIGKILL"),
    async [Symbol.asyncDispose]() {
      wanted = false;
      await current.stop("SIGTERM");
      await running;
    },
  };
}

/**
 * Sends seeded traffic through real workers, Kafka and Postgres while things go wrong,
 * and checks that the store ends up as a replay of the same events leaves it.
 * Each kind of fault in `only` (by default all) happens once before any happens again.
 */
export async function faultRun(
  kafka,
  { seed, faults: count, minutes, taggers: taggerCount, only = null },
) {
  const random = seeded(`faults ${seed}`);
  const events = traffic(seed, minutes);
  await using stack = new AsyncDisposableStack();
  const wikidata = stack.use(
    startWikidata({
      entities: catalogueEntities(),
      requestsPerMinute: Infinity,
    }),
  );
  const expected = await undisturbed(events, wikidata);

  const volume = stack.use(await smallVolume());
  const { url } = stack.adopt(
    await attachEmbedded(volume.path),
    (server) => server.release(),
  );
  const sql = stack.adopt(connect(url, 2), (pool) => pool.end({ timeout: 0 }));
  await migrate(sql);
  await sql`insert into wm_checkpoint values ('recentchange', ${new Date(
    START,
  )})`;
  const stream = stack.use(startStream());
  const topic = `faults-${crypto.randomUUID()}`;
  const variables = {
    DATABASE_URL: url,
    KAFKA_BOOTSTRAP: kafka.bootstrap,
    KAFKA_TOPIC: topic,
    KAFKA_GROUP_ID: topic,
    WIKI_STREAM_URL: stream.url,
    WIKIDATA_API_URL: wikidata.url,
    PORT: `${unusedPort()}`,
  };
  const writer = Object.assign(
    stack.use(new KafkaWriter(parseSettings(variables), quietStage())),
    { topic },
  );
  const crashes = [];
  const newTagger = () => stack.use(supervised("tagger", variables, crashes));
  const bridge = stack.use(supervised("bridge", variables, crashes));
  stack.use(supervised("web", variables, crashes));
  const expectHealth = (status, saying) =>
    eventually(async () => {
      const response = await fetch(
        `http://127.0.0.1:${variables.PORT}/healthz`,
      );
      const body = await response.text();
      assert.equal(response.status, status, body);
      assert.match(body, saying);
    }, SETTLING);
  const taggers = Array.from({ length: taggerCount }, newTagger);
  const faults = faultsOf(
    {
      bridge,
      taggers,
      newTagger,
      kafka,
      stream,
      wikidata,
      writer,
      volume,
      sql,
    },
    { random, expectHealth },
  );

  const step = Math.ceil(events.length / (count + 1));
  stream.publish(...events.splice(0, step));
  await eventually(
    async () => assert.ok((await sql`select from wm_edit limit 1`).length),
    SETTLING,
  );
  const happened = [];
  for (let left = []; happened.length < count;) {
    if (left.length === 0) left = [...only ?? Object.keys(faults)];
    const [name] = left.splice(Math.floor(random() * left.length), 1);
    stream.publish(...events.splice(0, step));
    await sleep(random() * 600);
    await faults[name]();
    happened.push(name);
  }

  await eventually(async () => {
    await sleep(1000);
    const found = await contents(sql);
    for (const [part, rows] of Object.entries(expected)) {
      const [wanted, got] = [new Set(rows), new Set(found[part])];
      const differences = {
        missing: [...wanted.difference(got)].slice(0, 2),
        extra: [...got.difference(wanted)].slice(0, 2),
      };
      assert.deepEqual(
        differences,
        { missing: [], extra: [] },
        `${part} differ: ${JSON.stringify(differences)}`,
      );
    }
  }, SETTLING);
  await expectHealth(200, /"tagger"/);
  const [{ deadlocks }] =
    await sql`select sum(deadlocks) as deadlocks from pg_stat_database`;
  assert.equal(deadlocks, 0);
  assert.deepEqual(crashes, []);
  return {
    happened,
    edits: expected.edits.length,
    alerts: expected.alerts.length,
  };
}
