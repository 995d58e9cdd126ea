import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { kafkaBridge, kafkaTagger, runWorkers } from "../cli/workers.ts";
import { readRecording } from "../bridge/recordings/read.ts";
import { filterEvent } from "../shared/domain/edit.ts";
import { kafkaClient, KafkaWriter } from "../shared/kafka/client.ts";
import { consumeEdits } from "../shared/kafka/consumer.ts";
import { parseSettings } from "../shared/settings/settings.ts";
import { entity } from "../simulator/entity.ts";
import { startStream } from "../simulator/stream.ts";
import { startWikidata } from "../simulator/wikidata.ts";
import { browserMissing, launchBrowser } from "../testing/browser.ts";
import { spawnCli, unusedPort } from "../testing/cli.ts";
import { testDatabase } from "../testing/database.ts";
import { aLogEvent, anEvent } from "../testing/edits.ts";
import { eventually } from "../testing/eventually.ts";
import { startKafka, testWithKafka } from "../testing/kafka.ts";
import { minute, tablesHolding } from "../testing/log_events.ts";
import { realFile } from "../testing/real_data.ts";
import { quietStage } from "../testing/stages.ts";

const CAPTURE = realFile("stream/2021-08-27-sse.txt.gz");
const TIMEOUT = 120_000;

async function realEvents() {
  return (await Array.fromAsync(readRecording(CAPTURE))).flat().map((record) =>
    record.event
  );
}

function madeUpEvents() {
  return Array.from({ length: 1950 }, (_, i) =>
    anEvent({
      dt: new Date(Date.UTC(2021, 7, 27, 13) + i * 200).toISOString(),
      title: `Page ${i % 301}`,
      namespace: i % 4,
    }));
}

/** Puts two in three of the edited articles in Japan. */
function itemsFor(edits) {
  const pages = new Map(
    edits.map((edit) => [`${edit.wiki} ${edit.title}`, edit]),
  );
  return [...pages.values()].filter((_, i) => i % 3 > 0).map((
    { wiki, title },
    i,
  ) =>
    entity({
      id: `Q${1e6 + i}`,
      sitelinks: { [wiki]: title },
      claims: { P17: ["Q17"] },
    })
  );
}

async function killBothWorkers(kafka, events, topic) {
  const edits = events.flatMap((event) => filterEvent(event).edit ?? []);
  const items = itemsFor(edits);
  const inJapan = edits.filter((edit) =>
    items.some((item) => item.sitelinks[edit.wiki]?.title === edit.title)
  );
  await using db = await testDatabase();
  await using wikidata = startWikidata({
    entities: items,
    requestsPerMinute: Infinity,
  });
  await using stream = startStream({ events: events.slice(0, 700) });
  Object.assign(stream.faults, {
    refuseNext: [429, 503],
    cutAfterEvents: 650,
    eventsPerSecond: 1500,
    chunkBytes: 1001,
  });
  const variables = {
    DATABASE_URL: db.url,
    KAFKA_BOOTSTRAP: kafka.bootstrap,
    KAFKA_TOPIC: topic,
    KAFKA_GROUP_ID: topic,
    WIKI_STREAM_URL: stream.url,
    WIKIDATA_API_URL: wikidata.url,
  };
  const storedMoreThan = (count) =>
    eventually(async () => {
      const stored = (await db.sql`select from wm_edit`).length;
      assert.ok(stored > count);
      return stored;
    }, TIMEOUT);

  await using web = spawnCli(["web"], variables);
  await using browser = await launchBrowser();
  const page = await browser.newPage();
  await page.goto(await web.address());

  await using firstBridge = spawnCli(
    ["bridge", "--since", "2021-08-27"],
    variables,
  );
  await using firstTagger = spawnCli(["tagger"], variables);
  await storedMoreThan(0);
  await firstBridge.stop("SIGKILL");
  stream.publish(...events.slice(700, 1400));
  const before = await storedMoreThan(0);
  await using secondBridge = spawnCli(["bridge"], variables);
  await storedMoreThan(before);
  await firstTagger.stop("SIGKILL");
  stream.publish(...events.slice(1400));
  await using secondTagger = spawnCli(["tagger"], variables);

  await eventually(async () => {
    const rows = await db
      .sql`select meta_id from wm_edit where lookup <> 'pending'`;
    assert.deepEqual(
      rows.map((row) => row.meta_id).sort(),
      edits.map((edit) => edit.meta_id).sort(),
    );
  }, TIMEOUT);
  await eventually(async () => {
    const [{ title }] = await db
      .sql`select title from wm_edit order by dt desc, seq desc limit 1`;
    assert.ok(
      (await page.locator("main").innerText()).includes(title),
      `${title} is on the page`,
    );
  });
  assert.deepEqual([
    (await secondBridge.stop()).code,
    (await secondTagger.stop("SIGTERM")).code,
  ], [0, 0]);

  const [counts] = await db.sql`
    select (select sum(edits) from wm_minute where country_code = '*' and topic = 'all') as everywhere,
      (select count(*) from wm_edit where geo_method = 'P17') as by_item,
      (select sum(edits) from wm_minute where country_code = 'JP' and topic = 'all')
        - (select count(*) from wm_edit where 'JP' = any (page_country_codes)) as miscounted`;
  assert.deepEqual(counts, {
    everywhere: edits.length,
    by_item: inJapan.length,
    miscounted: 0,
  });
}

async function surviveBadRecordsAndOutage(kafka) {
  await using db = await testDatabase();
  const healthPort = unusedPort();
  const variables = {
    DATABASE_URL: db.url,
    KAFKA_BOOTSTRAP: kafka.bootstrap,
    HEALTH_PORT: `${healthPort}`,
  };
  const settings = parseSettings(variables);
  await using writer = new KafkaWriter(settings, quietStage());
  const send = (...values) =>
    writer.send(
      values.map((value) => ({ topic: "wm-recentchange", key: "k", value })),
      AbortSignal.timeout(TIMEOUT),
    );
  const good = () => JSON.stringify(anEvent({ page_country_code: "US" }));
  const stored = (count) =>
    eventually(
      async () =>
        assert.equal((await db.sql`select from wm_edit`).length, count),
      TIMEOUT,
    );
  const health = async (path) =>
    await (await fetch(`http://127.0.0.1:${healthPort}/${path}`)).text();

  await send(good(), "{not json\0", "[]", good());
  await using tagger = spawnCli(["tagger"], variables);
  await stored(2);
  const rejected = await db
    .sql`select problem from wm_rejected order by source`;
  assert.deepEqual(rejected.map((row) => row.problem), [
    "it is not JSON",
    "it is not an object",
  ]);
  assert.match(
    await health("metrics"),
    /editwire_records_rejected_total\{.*\} 2/,
  );

  await kafka.kill();
  const sending = send(good());
  await eventually(
    async () => assert.match(await health("healthz"), /Cannot use Kafka/),
    TIMEOUT,
  );
  await kafka.restart();
  await sending;
  await stored(3);
  assert.equal((await tagger.stop()).code, 0);

  const admin = kafkaClient(settings).admin();
  const [{ partitions }] = await admin.fetchOffsets({
    groupId: "editwire-tagger",
    topics: ["wm-recentchange"],
  });
  await admin.disconnect();
  assert.ok(
    partitions.some(({ offset }) => Number(offset) >= 5),
    "the offset has moved past every record",
  );
}

const settingsFor = (kafka, topic, variables) =>
  parseSettings({
    KAFKA_BOOTSTRAP: kafka.bootstrap,
    KAFKA_TOPIC: topic,
    KAFKA_GROUP_ID: topic,
    ...variables,
  });

/** Runs a task until the end of the block. */
function running(task) {
  const stop = new AbortController();
  const done = task(stop.signal);
  return { [Symbol.asyncDispose]: () => (stop.abort(), done) };
}

/** The broker packs each topic's records itself, with Java's own libraries. */
async function carryLogEventsCompressed(kafka) {
  const edits = Array.from(
    { length: 400 },
    (_, i) =>
      anEvent({
        dt: minute(i / 100),
        title: i % 2 ? "Placed" : "Old",
        comment: i ? "" : "SECRET",
      }),
  );
  const log = [
    aLogEvent("move/move", {
      dt: minute(5),
      title: "Old",
      log_params: { target: "New" },
    }),
    aLogEvent("delete/delete", { dt: minute(6), title: "New" }),
  ];
  await using db = await testDatabase();
  await using stream = startStream({ events: [...edits, ...log] });
  await using wikidata = startWikidata({
    entities: [
      entity({
        id: "Q5",
        sitelinks: { enwiki: "Placed" },
        claims: { P17: ["Q17"] },
      }),
    ],
    requestsPerMinute: Infinity,
  });
  const settings = settingsFor(kafka, "packed", {
    WIKI_STREAM_URL: stream.url,
    WIKIDATA_API_URL: wikidata.url,
    WIKIPEDIA_API_URL: `http://127.0.0.1:${unusedPort()}/{host}`,
    WIKIDATA_RATE: "60000",
  });
  const codecs = {
    "packed": "snappy",
    "packed-unlocated": "lz4",
    "packed-log": "zstd",
  };
  const admin = kafkaClient(settings).admin();
  await using _ = { [Symbol.asyncDispose]: () => admin.disconnect() };
  await admin.createTopics({
    topics: Object.entries(codecs).map(([topic, value]) => ({
      topic,
      numPartitions: 1,
      configEntries: [{ name: "compression.type", value }],
    })),
  });
  const context = { settings, sql: db.sql };
  const workers = [
    await kafkaBridge(context, new Date(minute(0))),
    await kafkaTagger(context),
  ];
  await using _workers = running((signal) =>
    runWorkers(context, workers, signal)
  );
  await eventually(async () => {
    const rows = await db
      .sql`select title, count(*), count(comment) from wm_edit group by 1 order by 1`
      .values();
    assert.deepEqual([...rows], [["New", 200, 0], ["Placed", 200, 200]]);
  }, TIMEOUT);
  assert.deepEqual(await tablesHolding(db.sql, "SECRET"), []);
  const [{ high }] = await admin.fetchTopicOffsets("packed-log");
  assert.equal(Number(high), log.length, "the log has a topic to itself");
}

async function blameTheHandler(kafka) {
  const settings = settingsFor(kafka, "refused");
  const stage = quietStage();
  await using writer = new KafkaWriter(settings, quietStage());
  await writer.send(
    [{ topic: "refused", key: "k", value: "{}" }],
    AbortSignal.timeout(TIMEOUT),
  );
  let calls = 0;
  const handle = () =>
    ++calls <= 2 ? Promise.reject(new Error("no room")) : Promise.resolve();
  await using _ = running((signal) =>
    consumeEdits({ settings, stage, signal }, handle)
  );
  await eventually(
    () => assert.deepEqual([calls, stage.report().state], [3, "ok"]),
    TIMEOUT,
  );
  assert.deepEqual(stage.lines, [
    "Cannot store records from Kafka: no room. Retrying.",
    "Working again",
  ]);
}

async function reportRefusedCommits(kafka) {
  const [settings, stage] = [settingsFor(kafka, "commits"), quietStage()];
  await using writer = new KafkaWriter(settings, quietStage());
  const send = () =>
    writer.send(
      [{ topic: "commits", key: "k", value: "{}" }],
      AbortSignal.timeout(TIMEOUT),
    );
  const admin = kafkaClient(settings).admin();
  await using _admin = { [Symbol.asyncDispose]: () => admin.disconnect() };
  const limitCommitsTo = (value) =>
    admin.alterConfigs({
      resources: [{
        type: 2,
        name: "__consumer_offsets",
        configEntries: [{ name: "max.message.bytes", value }],
      }],
    });
  const becomes = (state, meanwhile) =>
    eventually(async () => {
      await meanwhile?.();
      assert.equal(stage.report().state, state, stage.lines.join());
    });
  await send();
  let calls = 0;
  await using _ = running((signal) =>
    consumeEdits({ settings, stage, signal }, () => Promise.resolve(calls++))
  );
  // A consumer cannot start under the limit, so it has to be running first.
  await eventually(() => assert.ok(calls > 0), TIMEOUT);
  await limitCommitsTo("70");
  const sendUntilRefused = () =>
    stage.total("offset_commit_failures_total") || send();
  await becomes("degraded", sendUntilRefused).finally(() =>
    limitCommitsTo("1000000")
  );
  assert.match(stage.lines.join(), /Cannot commit offsets to Kafka/);
  assert.ok(stage.total("offset_commit_failures_total") > 0);
  await becomes("ok");
}

testWithKafka("workers over a real Kafka", async (t) => {
  await using kafka = await startKafka();
  const real = existsSync(CAPTURE);
  await t.step({
    name:
      `store and count each edit once though both are killed, and show it in a browser (${
        browserMissing ?? (real
          ? "reads ../shared/data"
          : "made-up events, as ../shared/data is absent")
      })`,
    ignore: browserMissing !== null,
    fn: async () =>
      killBothWorkers(
        kafka,
        real ? await realEvents() : madeUpEvents(),
        "killed",
      ),
  });
  await t.step(
    "carry moves and deletions, and read Snappy, LZ4 and zstd",
    () => carryLogEventsCompressed(kafka),
  );
  await t.step(
    "do not blame Kafka for a handler's failure, or call it mended too soon",
    () => blameTheHandler(kafka),
  );
  await t.step(
    "say when offsets cannot be committed",
    () => reportRefusedCommits(kafka),
  );
  await t.step(
    "set bad records aside, and outlast the broker",
    () => surviveBadRecordsAndOutage(kafka),
  );
});
