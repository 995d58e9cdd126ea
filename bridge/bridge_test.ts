import assert from "node:assert/strict";
import { loadCheckpoint } from "../db/edits/checkpoint.ts";
import { answerStore } from "../db/edits/wikidata_answers.ts";
import { parseSettings } from "../shared/settings/settings.ts";
import { sleep } from "../shared/async/waiting.ts";
import { entity } from "../simulator/entity.ts";
import { startStream } from "../simulator/stream.ts";
import { startWikidata } from "../simulator/wikidata.ts";
import { Tagger } from "../tagger/tagger.ts";
import { scratchFolder } from "../testing/cli.ts";
import { testDatabase } from "../testing/database.ts";
import { aLogEvent, anEvent } from "../testing/edits.ts";
import { eventually } from "../testing/eventually.ts";
import { replayEvents, tablesHolding } from "../testing/log_events.ts";
import { quietStage, resolverFor } from "../testing/stages.ts";
import { runBridge } from "./bridge.ts";
import { readRecording } from "./recordings/read.ts";

const START = new Date("2026-03-01T12:00:00Z");
const BONN = entity({
  id: "Q586",
  sitelinks: { enwiki: "Bönn" },
  claims: { P17: ["Q183"] },
});

/** Edits a second apart. */
function edits(count, { from = 0, ...fields } = {}) {
  return Array.from(
    { length: count },
    (_, i) =>
      anEvent({
        title: "Bönn",
        dt: new Date(+START + (from + i) * 1000).toISOString(),
        ...fields,
      }),
  );
}

async function world(events) {
  const stack = new AsyncDisposableStack();
  const { sql } = stack.use(await testDatabase());
  const stream = stack.use(startStream({ events }));
  const wikidata = stack.use(
    startWikidata({ entities: [BONN], requestsPerMinute: Infinity }),
  );
  const tagger = new Tagger(sql, quietStage());

  function startBridge(options = {}) {
    const stopping = new AbortController();
    const stage = quietStage("bridge");
    const resolver = resolverFor(wikidata, {
      store: answerStore(sql),
      mode: "live",
    });
    const running = runBridge({
      settings: parseSettings({ WIKI_STREAM_URL: stream.url }),
      sql,
      resolver,
      stage,
      send: (batch, giveUp) => tagger.store(batch, giveUp),
      sendLog: (entries, giveUp) => tagger.storeLog(entries, giveUp),
      since: START,
      ...options,
      timing: { revisitMs: 100, ...options.timing },
    }, stopping.signal).finally(() => resolver[Symbol.asyncDispose]());
    const stop = () => (stopping.abort(), running);
    stack.defer(stop);
    return { stage, stop };
  }

  /** Waits until the stored edits, as "count lookup country", are these. */
  const stored = (...expected) =>
    eventually(async () => {
      const rows = await sql`
        select concat_ws(' ', count(*), lookup, page_country_code) as line
        from wm_edit group by lookup, page_country_code order by 1`;
      assert.deepEqual(rows.map((row) => row.line), expected);
    });
  return Object.assign(stack, { sql, stream, wikidata, startBridge, stored });
}

Deno.test("every event has one outcome, and the counters add up", async () => {
  await using w = await world([
    ...edits(3),
    ...edits(2, { title: "Nothing" }),
    ...edits(1, { namespace: 2 }),
    "{cut",
  ]);
  const { stage, stop } = w.startBridge();
  await w.stored("2 no-item", "3 done DE");
  await stop();
  const { metrics } = stage.report();
  assert.deepEqual(
    [
      metrics.events_seen_total,
      metrics.events_sent_total,
      metrics.events_unlocated_total,
      metrics.events_dropped_total,
    ],
    [{ "": 7 }, { "": 3 }, { "no-qid": 2 }, { "non-article": 1, malformed: 1 }],
  );
});

const FAULTS = {
  "frames cut in half": { cutAfterEvents: 60, chunkBytes: 257 },
  "connections too short to get through the overlap": { cutAfterEvents: 25 },
  "error events": { errorAfterEvents: 60 },
  "refusals": { refuseNext: [429, 500] },
};
for (const [name, faults] of Object.entries(FAULTS)) {
  Deno.test(`no edit is lost or handed on twice through ${name}`, async () => {
    await using w = await world(edits(100));
    Object.assign(w.stream.faults, faults);
    const { stage, stop } = w.startBridge();
    await w.stored("100 done DE");
    await stop();
    assert.equal(stage.total("events_sent_total"), 100);
    const [first, second] = w.stream.connections;
    assert.match(second.since, /^2026-03-01T12:0\d:\d\d\.\d+Z$/);
    if (first.status === 429) {
      assert.ok(second.time - first.time >= 1000, "Retry-After is kept");
    }
  });
}

Deno.test("a silent stream is given up, said to be down, and read again when it speaks", async () => {
  await using w = await world(edits(5));
  w.stream.faults.silent = true;
  const { stage } = w.startBridge({ timing: { silenceMs: 300 } });
  await eventually(() =>
    assert.match(stage.report().detail, /silent.*deno task demo/)
  );
  w.stream.faults.silent = false;
  await w.stored("5 done DE");
});

Deno.test("a restart resumes from the checkpoint", async () => {
  await using w = await world(edits(100));
  const first = w.startBridge();
  await w.stored("100 done DE");
  await first.stop();
  w.stream.publish(...edits(50, { from: 100 }));
  w.startBridge({ since: undefined });
  await w.stored("150 done DE");
  assert.equal(w.stream.connections.at(-1).since, "2026-03-01T12:01:09.000Z");
});

Deno.test("while the next stage is stuck, reading stops and the checkpoint waits", async () => {
  await using w = await world(edits(20_000));
  const stuck = Promise.withResolvers();
  const { stage } = w.startBridge({ send: () => stuck.promise });
  try {
    await eventually(() => assert.ok(stage.total("events_seen_total") >= 5000));
    await sleep(1200);
    assert.ok(stage.total("events_seen_total") < 20_000);
    assert.deepEqual(await loadCheckpoint(w.sql), START);
  } finally {
    stuck.resolve();
  }
  await eventually(async () =>
    assert.equal(+await loadCheckpoint(w.sql), +START + (19_999 - 30) * 1000)
  );
});

Deno.test("edits go on as pending while Wikidata hangs, and are placed when it answers", async () => {
  await using w = await world([...edits(4), ...edits(1, { title: "Nothing" })]);
  w.wikidata.faults.hang = true;
  w.startBridge({ timing: { maxWaitMs: 100 } });
  await w.stored("5 pending");
  w.wikidata.faults.hang = false;
  await w.stored("1 no-item", "4 done DE");
  const [{ sum }] = await w
    .sql`select sum(edits) from wm_minute where country_code = 'DE' and topic = 'all'`;
  assert.equal(sum, 4);
});

Deno.test("the edits of an article that gains its item are placed again", async () => {
  await using w = await world(
    edits(3, { title: "Battle of Jersey City in France" }),
  );
  const first = w.startBridge();
  await eventually(async () =>
    assert.equal(
      (await w.sql`select from wm_edit where geo_method = 'title'`).length,
      3,
    )
  );
  await first.stop();
  w.wikidata.add(
    entity({
      id: "Q9000",
      sitelinks: { enwiki: "Battle of Jersey City in France" },
      claims: { P17: ["Q30"] },
    }),
  );
  await w
    .sql`update wikidata_page set checked_at = checked_at - interval '2 minutes'`;
  w.startBridge();
  await w.stored("3 done US");
  const counted = await w
    .sql`select distinct country_code from wm_minute order by 1`;
  assert.deepEqual(counted.map((row) => row.country_code), ["*", "US"]);
});

Deno.test("stopping hands on the edits that still wait for a lookup", async () => {
  await using w = await world(edits(3));
  w.wikidata.faults.hang = true;
  const { stage, stop } = w.startBridge({ timing: { maxWaitMs: 60_000 } });
  await eventually(() => assert.equal(stage.total("events_seen_total"), 3));
  await stop();
  assert.equal(
    (await w.sql`select from wm_edit where lookup = 'pending'`).length,
    3,
  );
});

Deno.test("a second bridge stands by, and takes over from the checkpoint", async () => {
  await using w = await world(edits(50));
  const first = w.startBridge();
  await w.stored("50 done DE");
  const second = w.startBridge({ since: undefined });
  await eventually(() => assert.equal(second.stage.report().state, "standby"));
  assert.equal(w.stream.connections.length, 1);
  await first.stop();
  w.stream.publish(...edits(10, { from: 50 }));
  await w.stored("60 done DE");
});

Deno.test("edits that the stream no longer has are recorded as a gap", async () => {
  await using w = await world(edits(5));
  const since = new Date("2026-02-20T00:00:00Z");
  const { stop } = w.startBridge({ since });
  await w.stored("5 done DE");
  await stop();
  assert.deepEqual([...await w.sql`table wm_gap`], [{
    started_at: since,
    ended_at: START,
  }]);
});

Deno.test("a gap is removed once its edits have been read after all", async () => {
  await using w = await world(edits(100));
  await w.sql`insert into wm_gap values
    (${new Date(+START + 10_000)}, ${new Date(
    +START + 60_000,
  )}), ('2026-02-01', ${START})`;
  const { stop } = w.startBridge();
  await w.stored("100 done DE");
  await stop();
  assert.deepEqual([...await w.sql`select ended_at from wm_gap`], [{
    ended_at: START,
  }]);
});

Deno.test("a move counts as dropped, and renames the edits before it", async () => {
  const move = aLogEvent("move/move", {
    dt: "2026-03-01T12:01:00Z",
    title: "Draft of Bönn",
    log_params: { target: "Bönn" },
  });
  await using w = await world([
    ...edits(3, { title: "Draft of Bönn" }),
    move,
    move,
  ]);
  const { stage, stop } = w.startBridge();
  await w.stored("3 done DE");
  await stop();
  assert.deepEqual([...await w.sql`select distinct title from wm_edit`], [{
    title: "Bönn",
  }]);
  assert.equal((await w.sql`table wm_log_event`).length, 1);
  assert.deepEqual(stage.report().metrics.events_dropped_total, {
    "not-an-edit": 2,
  });
});

const inTopic = (topic, events) =>
  events.map((event) => ({ ...event, meta: { ...event.meta, topic } }));

Deno.test("stopping while one datacentre runs ahead of the other loses nothing, and leaves no gap", async () => {
  const before = inTopic(
    "eqiad",
    [0, 1000, 2000, 3000].flatMap((from) => edits(5, { from })),
  );
  await using w = await world([
    ...before,
    ...inTopic("codfw", edits(20, { from: 3005 })),
  ]);
  Object.assign(w.stream.faults, { topicChunk: 10, cutAfterEvents: 10 });
  const first = w.startBridge();
  await w.stored("10 done DE");
  await first.stop();
  assert.deepEqual(await loadCheckpoint(w.sql), START);

  w.stream.faults.cutAfterEvents = null;
  const second = w.startBridge({ since: undefined });
  await w.stored("40 done DE");
  await second.stop();
  assert.deepEqual([...await w.sql`table wm_gap`], []);
});

Deno.test("a checkpoint that cannot be saved shows in the log, the metrics and health, until it can", async () => {
  await using w = await world(edits(2));
  await w.sql`alter table wm_checkpoint add constraint refusing check (false)`;
  const { stage } = w.startBridge({ since: undefined });
  await eventually(() => assert.ok(w.stream.connections.length > 0));
  w.stream.publish(...edits(1));
  await eventually(() => assert.equal(stage.report().state, "degraded"));
  assert.match(
    stage.report().detail,
    /Cannot save the stream's position.*refusing/,
  );
  assert.ok(stage.lines.includes(stage.report().detail));
  assert.ok(stage.total("checkpoint_failures_total") >= 3);
  await w.sql`alter table wm_checkpoint drop constraint refusing`;
  await eventually(() => assert.equal(stage.report().state, "ok"));
});

Deno.test("the archive holds the raw stream by the hour, across restarts, in files that replay reads", async () => {
  using folder = scratchFolder();
  const early = [...edits(3), ...edits(1, { from: 3, namespace: 2 })];
  const late = edits(2, { from: 3600 });
  await using w = await world(early);
  const settings = parseSettings({
    WIKI_STREAM_URL: w.stream.url,
    EDITWIRE_ARCHIVE_DIR: folder.path,
  });
  const first = w.startBridge({ settings });
  await w.stored("3 done DE");
  await first.stop();
  const second = w.startBridge({ settings });
  await eventually(() =>
    assert.equal(second.stage.total("events_seen_total"), 4)
  );
  w.stream.publish(...late);
  await w.stored("5 done DE");
  await second.stop();
  const files = {};
  for (const { name } of Deno.readDirSync(folder.path)) {
    files[name] =
      (await Array.fromAsync(readRecording(`${folder.path}/${name}`))).flat()
        .map((r) => r.event);
  }
  assert.deepEqual(files, {
    "2026-03-01T12.jsonl.gz": early,
    "2026-03-01T12_2.jsonl.gz": early,
    "2026-03-01T13.jsonl.gz": late,
  });
});

Deno.test("replaying the archive moves and hides what the live run did", async () => {
  using folder = scratchFolder();
  const [secret] = edits(1, { from: 3, user: "Private", comment: "Private" });
  const logged = (kind, title, log_params, dt) =>
    aLogEvent(kind, { title, log_params, dt: `2026-03-01T${dt}:00.000Z` });
  const ids = [secret.revision.new];
  await using w = await world([
    ...edits(3, { title: "Old" }),
    secret,
    ...edits(1, { from: 4, title: "Hoax", comment: "Private" }),
    logged("move/move", "Old", { target: "New" }, "12:10"),
    logged(
      "delete/revision",
      "Bönn",
      { type: "revision", ids, nfield: 7 },
      "13:10",
    ),
    logged("delete/delete", "Hoax", [], "14:10"),
  ]);
  const { stop } = w.startBridge({
    settings: parseSettings({
      WIKI_STREAM_URL: w.stream.url,
      EDITWIRE_ARCHIVE_DIR: folder.path,
    }),
  });
  const contents = async (sql) => [
    ...await sql`select meta_id, title, original_title, comment, hidden_editor from wm_edit order by dt`,
    ...await sql`select meta_id, action, article from wm_log_event order by dt`,
  ];
  await eventually(async () => assert.equal((await contents(w.sql)).length, 8));
  await stop();

  await using copy = await testDatabase();
  for (const { name } of Deno.readDirSync(folder.path)) {
    const read = await Array.fromAsync(readRecording(`${folder.path}/${name}`));
    await replayEvents(copy.sql, read.flat().map(({ event }) => event));
  }
  const replayed = await contents(copy.sql);
  assert.deepEqual(replayed, await contents(w.sql));
  assert.deepEqual(
    replayed.slice(0, 5).map(({ title }) => title),
    ["New", "New", "New", "Bönn", "Hoax"],
  );
  assert.deepEqual(await tablesHolding(copy.sql, "Private"), []);
});

Deno.test("a stream of unreadable events makes the bridge degraded until an edit comes", async () => {
  await using w = await world(edits(1));
  const { stage } = w.startBridge();
  await w.stored("1 done DE");
  w.stream.publish(...Array(100).fill("{cut"));
  await eventually(() => assert.match(stage.report().detail, /cannot be read/));
  assert.equal(stage.report().state, "degraded");
  w.stream.publish(...edits(1, { from: 1 }));
  await eventually(() => assert.equal(stage.report().state, "ok"));
});
