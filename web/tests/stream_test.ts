import assert from "node:assert/strict";
import { saveWatched } from "../../db/watch/lists.ts";
import {
  change,
  hideBulletin,
  storeBulletin,
} from "../../outputs/testing/rows.ts";
import { eventually } from "../../testing/eventually.ts";
import { sleep } from "../../shared/async/waiting.ts";
import { editsFrom, storeAndDetect } from "../../testing/spikes.ts";
import { serveWeb } from "../serve.ts";
import { ChangeFeed } from "../server/stream/change_feed.ts";
import { openEventStream } from "../server/stream/event_stream.ts";
import { ANY_PORT, eventsOf, numbered, testSite } from "../testing/site.ts";

const open = async (site, query = "", headers = {}) =>
  eventsOf((await site.get(`/api/stream?${query}`, { headers })).body);
const summary = (events) => events.map((e) => `${e.event} ${e.data.title}`);
const everything = () => true;

Deno.test("a stream starts now, with the same body as the list", async () => {
  await using site = await testSite();
  await site.write([{ title: "Before", dt: "2020-01-01T00:00:00Z" }]);
  await using events = await open(site);
  await site.write([{ title: "After", comment: "x\n\nevent: spike\ndata: 1" }]);
  const [{ event, data }] = await events.take(1);
  assert.equal(event, "edit");
  assert.deepEqual([data], await site.json("/api/edits?limit=1"));
  assert.ok(!("raw" in data));
});

Deno.test("filters apply to edits and to their corrections", async () => {
  await using site = await testSite();
  await using russian = await open(site, "country=RU");
  await using war = await open(site, "topic=war&event=edit");
  const late = { title: "Late", metaId: "late" };
  await site.write([{ ...late, placement: { lookup: "pending" } }, {
    title: "Shared",
    countries: ["UA", "RU"],
  }]);
  assert.deepEqual(summary(await russian.take(1)), ["edit Shared"]);
  await site.write([{ ...late, countries: ["RU"], topics: ["war"] }]);
  await site.write([{ title: "Last", topics: ["war"] }]);
  assert.deepEqual(summary(await russian.take(1)), ["correction Late"]);
  assert.deepEqual(summary(await war.take(1)), ["edit Last"]);
});

Deno.test("resuming on another instance amid several writers has no gap and no repeat", async () => {
  await using site = await testSite();
  const other = await serveWeb({ sql: site.sql, settings: ANY_PORT });
  const instances = [site, {
    get: (path, init) => fetch(other.url + path, init),
  }];
  const writing = Promise.all([1, 2, 3].map(async () => {
    for (let i = 0; i < 6; i++) await site.write(numbered(100));
  }));
  const ids = [];
  while (ids.length < 1800) {
    await using events = await open(instances.reverse()[0], "after=0", {
      "last-event-id": ids.at(-1) ?? "",
    });
    ids.push(...(await events.take(300)).map((event) => event.id));
  }
  await writing;
  await other.close();
  const stored = await site.sql`select seq from wm_edit order by seq`;
  assert.deepEqual(ids, stored.map((row) => String(row.seq)));
});

Deno.test("a filter gets exactly its share of large batches, in any script", async () => {
  await using site = await testSite();
  await using events = await open(site, "country=JP");
  const edits = Array.from({ length: 1200 }, (_, i) => ({
    title: `地震 🌊 ${i}`,
    countries: [i < 200 || i % 3 ? "JP" : "FR"],
  }));
  await site.write(edits);
  const wanted = edits.filter(({ countries }) => countries[0] === "JP");
  assert.deepEqual(
    summary(await events.take(wanted.length)).sort(),
    wanted.map(({ title }) => `edit ${title}`).sort(),
  );
});

Deno.test("an alert arrives as a spike, and can be resumed after", async () => {
  await using site = await testSite();
  await using alerts = await open(
    site,
    "event=spike&country=JP&topic=disaster",
  );
  await storeAndDetect(site.sql, editsFrom(0, 20, 1));
  const [{ event, id, data }] = await alerts.take(1);
  assert.deepEqual([event, [data]], ["spike", await site.json("/api/spikes")]);
  await site.write([{ title: "Next" }]);
  await using resumed = await open(site, "", { "last-event-id": id });
  assert.deepEqual(summary(await resumed.take(1)), ["edit Next"]);
});

Deno.test("a client that falls behind what is kept is dropped, and holds nobody up", async () => {
  await using site = await testSite();
  const feed = new ChangeFeed(site.sql, () => false);
  const [slow, quick] = await Promise.all(
    [1, 2].map(() =>
      openEventStream(feed, { wants: everything, maxWaitMs: 600_000 })
    ),
  );
  const reader = slow.getReader();
  await reader.read();
  const first = reader.read();
  await site.write([{}]);
  await first;
  const events = eventsOf(quick);
  await events.take(1);
  for (let i = 0; i < 3; i++) {
    await site.sql`
      update wm_edit set comment = repeat('x', 7000000), revised_seq = nextval('wm_change_seq')`;
    assert.equal((await events.take(1)).length, 1);
  }
  assert.equal((await reader.read()).done, true);
  await feed.close();
});

Deno.test("an id from another store starts the stream now", async () => {
  await using site = await testSite();
  await using events = await open(site, "", { "last-event-id": "999999" });
  await site.write([{ title: "New" }]);
  assert.deepEqual(summary(await events.take(1)), ["edit New"]);
});

Deno.test("a change made without a notification is found by polling", async () => {
  await using site = await testSite();
  await site.write([{}]);
  await using events = await open(site);
  await site.sql`update wm_edit set revised_seq = nextval('wm_change_seq')`;
  assert.deepEqual(summary(await events.take(1)), ["correction Example"]);
});

Deno.test("many clients share one reader", async () => {
  await using site = await testSite();
  let reading = 0;
  let mostAtOnce = 0;
  const watched = new Proxy(site.sql, {
    get: (sql, name) =>
      name !== "begin" ? sql[name] : (...args) => {
        mostAtOnce = Math.max(mostAtOnce, ++reading);
        return sql.begin(...args).finally(() => reading--);
      },
  });
  const feed = new ChangeFeed(watched, () => false);
  const clients = await Promise.all(
    numbered(100).map(async () =>
      eventsOf(await openEventStream(feed, { wants: everything }))
    ),
  );
  await site.write(numbered(5));
  for (const client of clients) assert.equal((await client.take(5)).length, 5);
  await feed.close();
  assert.equal(mostAtOnce, 1);
});

Deno.test("a quiet stream is kept alive, and one left unread is dropped", async () => {
  await using site = await testSite();
  const feed = new ChangeFeed(site.sql, () => false);
  const quiet =
    (await openEventStream(feed, { wants: everything, keepAliveMs: 5 }))
      .getReader();
  await quiet.read();
  assert.match(
    new TextDecoder().decode((await quiet.read()).value),
    /^: keep-alive/,
  );
  const unread = await openEventStream(feed, {
    wants: everything,
    maxWaitMs: 1,
  });
  await sleep(5);
  await site.write([{}]);
  assert.deepEqual(await eventsOf(unread).take(1), []);
  await feed.close();
});

Deno.test("bulletins come only when asked for, by a list as it is now, and again when reverted", async () => {
  await using site = await testSite();
  await saveWatched(site.sql, "desk", { kind: "symbol", value: "TSM" });
  await using usual = await open(site);
  await using held = await open(site, "event=bulletin&list=desk");
  await storeBulletin(site.sql, { title: "Not held" });
  await storeBulletin(site.sql, { title: "Chips", symbols: ["TSM"] });
  assert.deepEqual(summary(await held.take(1)), ["bulletin Chips"]);
  await saveWatched(site.sql, "desk", { kind: "symbol", value: "BA" });
  const { id } = await storeBulletin(site.sql);
  assert.deepEqual(
    [(await held.take(1))[0].data],
    await site.json("/api/bulletins?limit=1"),
  );
  await change(site.sql, "wm_bulletin", id, { standing: false });
  const [{ data }] = await held.take(1);
  assert.deepEqual([data.id, data.standing], [id, false]);
  await site.write([{ title: "Edit" }]);
  assert.deepEqual(summary(await usual.take(1)), ["edit Edit"]);
});

Deno.test("a client that resumes gets nothing that has been hidden since it was read", async () => {
  await using site = await testSite();
  const query = "event=edit,bulletin";
  await using live = await open(site, query);
  await site.write([{ comment: "Libel" }]);
  const [{ wiki, rev_new: rev_id }] = await site.json("/api/edits");
  await storeBulletin(site.sql, { wiki, rev_id, text: "Libel" });
  assert.equal(JSON.stringify(await live.take(2)).match(/Libel/g).length, 2);
  await hideBulletin(site.sql, { wiki, rev_id });
  await using resumed = await open(site, `${query}&after=0`);
  assert.doesNotMatch(JSON.stringify(await resumed.take(2)), /Libel/);
  const [{ data }] = await live.take(1);
  assert.deepEqual([data.text, data.standing], ["", false]);
  assert.deepEqual(await site.json("/api/bulletins"), []);
});

Deno.test("a reader that keeps failing shows in health and metrics, and loses nothing", async () => {
  await using site = await testSite();
  await using events = await open(site);
  const stage = async () => (await site.json("/healthz")).stages[0];
  await site.sql`alter table wm_spike rename reason to gone`;
  await site.write([{ title: "Meanwhile" }]);
  await eventually(async () => assert.equal((await stage()).state, "degraded"));
  assert.match((await stage()).detail, /cannot read new changes.*reason/);
  assert.match(await site.text("/metrics"), /sse_failures_total.*step="read"/);
  await site.sql`alter table wm_spike rename gone to reason`;
  assert.deepEqual(summary(await events.take(1)), ["edit Meanwhile"]);
  assert.equal((await stage()).state, "ok");
});
