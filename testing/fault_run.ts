import assert from "node:assert/strict";
import { join } from "node:path";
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
import { serveWikipedia } from "../simulator/wikipedia.ts";
import { runCli, spawnCli, unusedPort } from "./cli.ts";
import { FIRMS } from "./companies.ts";
import { testDatabase } from "./database.ts";
import { eventually } from "./eventually.ts";
import { faultStories, FOLLOWED, PRIVATE } from "./fault_stories.ts";
import { faultsOf, SETTLING } from "./faults.ts";
import { tablesHolding } from "./log_events.ts";
import { smallVolume } from "./small_volume.ts";
import { quietStage } from "./stages.ts";

const START = Date.UTC(2026, 2, 1, 12);
/** A worker that finds no database when it starts says so in one line, and exits. */
const REFUSED_START = /^error: Cannot open the database .*\n$/m;

/** Simulated traffic with the stories in it, and a Wikipedia that serves all their revisions. */
function traffic(seed, minutes) {
  const stories = faultStories(START);
  const ordinary = [
    ...eventsBetween({ seed, from: START, to: START + minutes * MINUTE }),
  ];
  const events = [...ordinary, ...stories.events]
    .sort((a, b) => a.meta.dt.localeCompare(b.meta.dt));
  function startWikipedia() {
    const wikipedia = serveWikipedia({ requestsPerMinute: Infinity });
    const { pages } = wikipedia;
    for (const { wiki, title, revision } of ordinary) {
      for (const id of [revision?.old, revision?.new]) {
        if (id && !pages.revision(wiki, id)) {
          pages.addRevision({ wiki, title, id, text: "Unchanged." });
        }
      }
    }
    for (const revision of stories.revisions) pages.addRevision(revision);
    const catchUp = (happened) =>
      happened.forEach(({ meta }) => stories.hidings.get(meta.id)?.(pages));
    return Object.assign(wikipedia, { catchUp });
  }
  return { events, startWikipedia };
}

/**
 * Follows an article, and fixes the secret from which hidden names get their keys. The traffic is
 * too old for a late `feeds` worker's look back over a day, so its reading starts at the first edit.
 */
async function prepare(sql) {
  await sql`
    insert into wm_watch (list, kind, value, wiki, title)
    values ('default', 'article', ${`enwiki:${FOLLOWED}`}, 'enwiki', ${FOLLOWED})`;
  await sql`insert into wm_store (key, value) values ('hidden_name_salt', '"faults"')`;
  await sql`insert into wm_text_cursor values ('wanted', 0)`;
}

/** All that must not depend on faults or on the number of taggers. */
async function contents(sql) {
  const digest = async (table, without = []) => {
    const rows =
      await sql`select (to_jsonb(t) - ${without}::text[])::text as row from ${
        sql(table)
      } t order by 1`;
    return rows.map(({ row }) => row);
  };
  const stories = await sql`
    select string_agg(subject, ' + ' order by subject) as row from wm_spike group by story_id`;
  return {
    edits: await digest("wm_edit", ["seq", "revised_seq", "stored_at"]),
    minutes: await digest("wm_minute"),
    hours: await digest("wm_hour", ["editors"]),
    days: await digest("wm_day", ["editors"]),
    // An alert keeps the id of the edit that first raised it, which depends on the order of arrival.
    alerts: await digest("wm_spike", ["seq", "raised_seq", "id", "story_id"]),
    stories: stories.map(({ row }) => row),
    log: await digest("wm_log_event", ["seq", "stored_at"]),
    // The API may tell of a hiding before the log does.
    hidden: await digest("wm_hidden_revision", [
      "seq",
      "text_causes",
      "by_deletion_only",
    ]),
    additions: await digest("wm_addition", ["seq", "check_at", "checks"]),
    bulletins: await digest("wm_bulletin", ["seq", "raised_seq"]),
    companies: await digest("wm_company"),
    links: await digest("wm_company_link"),
    categories: await digest("wm_item_category"),
  };
}

async function undisturbed(events, wikidata, startWikipedia) {
  await using db = await testDatabase();
  await using wikipedia = startWikipedia();
  wikipedia.catchUp(events);
  await prepare(db.sql);
  const input = events.map((event) => JSON.stringify(event)).join("\n");
  const { code, stderr } = await runCli(["replay", "-"], {
    DATABASE_URL: db.url,
    WIKIDATA_API_URL: wikidata.url,
    WIKIPEDIA_API_URL: wikipedia.url,
  }, { input });
  assert.equal(code, 0, stderr);
  const [reached] = await db.sql`
    select count(headline) > 0 as headlines, bool_or(symbols <> '{}') as symbols,
      bool_or(story_id <> id) as stories, exists (select from wm_bulletin) as bulletins,
      exists (select from wm_edit where original_title is not null) as moves,
      exists (select from wm_hidden_revision) as hiding
    from wm_spike`;
  const missed = Object.keys(reached).filter((stage) => !reached[stage]);
  assert.deepEqual(missed, [], `The traffic gives no ${missed}`);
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
  const { events, startWikipedia } = traffic(seed, minutes);
  await using stack = new AsyncDisposableStack();
  const wikidata = stack.use(
    startWikidata({
      entities: [...catalogueEntities(), ...FIRMS],
      requestsPerMinute: Infinity,
    }),
  );
  const expected = await undisturbed(events, wikidata, startWikipedia);
  const wikipedia = stack.use(startWikipedia());

  const volume = stack.use(await smallVolume());
  const { url } = stack.adopt(
    await attachEmbedded(volume.path),
    (server) => server.release(),
  );
  const sql = stack.adopt(connect(url, 2), (pool) => pool.end({ timeout: 0 }));
  await migrate(sql);
  await prepare(sql);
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
    WIKIPEDIA_API_URL: wikipedia.url,
    PORT: `${unusedPort()}`,
  };
  const writer = Object.assign(
    stack.use(new KafkaWriter(parseSettings(variables), quietStage())),
    { topic },
  );
  const crashes = [];
  const newTagger = () => stack.use(supervised("tagger", variables, crashes));
  const bridge = stack.use(supervised("bridge", variables, crashes));
  const feeds = stack.use(supervised("feeds", variables, crashes));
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
      feeds,
      wikipedia,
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
  const publishStep = () => {
    const next = events.splice(0, step);
    wikipedia.catchUp(next);
    stream.publish(...next);
  };
  publishStep();
  await eventually(
    async () => assert.ok((await sql`select from wm_edit limit 1`).length),
    SETTLING,
  );
  const happened = [];
  for (let left = []; happened.length < count;) {
    if (left.length === 0) left = [...only ?? Object.keys(faults)];
    const [name] = left.splice(Math.floor(random() * left.length), 1);
    publishStep();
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
  assert.deepEqual(await tablesHolding(sql, PRIVATE), []);
  await expectHealth(200, /"tagger"/);
  // The server's own count starts again whenever it is killed.
  assert.doesNotMatch(
    await Deno.readTextFile(join(volume.path, "postgres", "server.log")),
    /deadlock detected/,
  );
  assert.deepEqual(crashes, []);
  return {
    happened,
    edits: expected.edits.length,
    alerts: expected.alerts.length,
  };
}
