import assert from "node:assert/strict";
import { writeEdits } from "../db/edits/writes.ts";
import { readSpikes } from "../db/spikes/reads.ts";
import { MINUTE } from "../shared/time/time.ts";
import { startStream } from "../simulator/stream.ts";
import { startWikidata } from "../simulator/wikidata.ts";
import { runCli, runForJson, spawnCli } from "../testing/cli.ts";
import { testDatabase } from "../testing/database.ts";
import { anEvent } from "../testing/edits.ts";
import { eventually } from "../testing/eventually.ts";
import { nextPage } from "../testing/responses.ts";
import { editsFrom, storeAndDetect } from "../testing/spikes.ts";
import { eventsOf, testSite } from "../web/testing/site.ts";

const story = (title, start) =>
  Array.from({ length: 8 }, (_, index) =>
    anEvent({
      title,
      type: index ? "edit" : "new",
      user: `Person ${index}`,
      dt: new Date(start + index * 1000).toISOString(),
      page_qid: null,
      page_country_code: "JP",
    }));

Deno.test("start sends a live story as a spike event, and a replay beside it counts its own alert once", async () => {
  await using db = await testDatabase();
  await using stream = startStream({ events: story("Live", Date.now()) });
  const variables = { DATABASE_URL: db.url, WIKI_STREAM_URL: stream.url };
  await using app = spawnCli(["start", "--since", "1h"], variables);
  const address = await app.address();
  {
    await using events = eventsOf(
      (await fetch(`${address}/api/stream?event=spike&after=0`)).body,
    );
    const [{ event, data }] = await events.take(1);
    assert.deepEqual([event, data.kind, data.title], ["spike", "page", "Live"]);
  }

  const input = story("Recorded", Date.UTC(2020, 0, 1)).map((e) =>
    JSON.stringify(e)
  ).join("\n");
  for (const expected of [1, 0]) {
    const { spikes } = await runForJson(["replay", "-"], variables, { input });
    assert.equal(spikes, expected);
  }
  const alerts = await (await fetch(`${address}/api/spikes`)).json();
  assert.deepEqual(alerts.map((a) => [a.title, a.ended_at === null]), [[
    "Live",
    true,
  ], ["Recorded", false]]);
  await eventually(async () => {
    const { stages } = await (await fetch(`${address}/healthz`)).json();
    assert.match(stages.find((s) => s.stage === "spikes").detail, /learning/);
  });
});

Deno.test("killing start midway through a story and restarting gives the one alert that a replay gives", async () => {
  const events = story("Interrupted", Date.now() - MINUTE)
    .map((event) => ({ ...event, page_country_code: null }));
  await using wikidata = startWikidata({
    entities: [],
    requestsPerMinute: Infinity,
  });
  await using db = await testDatabase();
  await using stream = startStream({ events: events.slice(0, 6) });
  const start = () =>
    spawnCli(["start", "--since", "1h"], {
      DATABASE_URL: db.url,
      WIKI_STREAM_URL: stream.url,
      WIKIDATA_API_URL: wikidata.url,
    });
  const oneAlertOf = (editors, { output }) =>
    eventually(async () => {
      const alerts = await readSpikes(db.sql, { limit: 10 });
      assert.deepEqual(
        alerts.map((alert) => alert.editors),
        [editors],
        output.stderr,
      );
      return alerts;
    }, 60_000);

  await using killed = start();
  const [raised] = await oneAlertOf(6, killed);
  await killed.stop("SIGKILL");
  stream.publish(...events.slice(6));
  await using restarted = start();
  const alerts = await oneAlertOf(8, restarted);
  assert.equal(alerts[0].id, raised.id);

  await using other = await testDatabase();
  const { code, stderr } = await runCli(
    ["replay", "-", "--offline"],
    { DATABASE_URL: other.url },
    { input: events.map((event) => JSON.stringify(event)).join("\n") },
  );
  assert.equal(code, 0, stderr);
  assert.deepEqual(alerts, await readSpikes(other.sql, { limit: 10 }));
});

Deno.test("the API filters and pages alerts, and ranks a rising page above an always busy one", async () => {
  await using site = await testSite();
  const busy = { qid: "Q3", title: "Busy", country: "US", topics: [] };
  await writeEdits(site.sql, editsFrom(0, 288, 5, busy));
  await storeAndDetect(site.sql, [
    ...editsFrom(600, 9, 1, {
      qid: "Q2",
      title: "Vote",
      country: "DE",
      topics: ["politics"],
    }),
    ...editsFrom(
      1428,
      9,
      1,
      (index) => index < 3 ? { wiki: "jawiki", title: "地震" } : {},
    ),
  ]);
  const titles = async (path) =>
    (await site.json(path)).map((row) => row.title);
  assert.deepEqual(await titles("/api/spikes?kind=page"), ["Quake", "Vote"]);
  assert.deepEqual(await titles("/api/spikes?country=de"), ["Vote"]);
  assert.deepEqual(await titles("/api/spikes?open=true&topic=disaster"), [
    "Quake",
  ]);
  const first = await site.get("/api/spikes?limit=1&format=csv");
  assert.match(await first.text(), /^\W?id,kind,.*reason\r?\n\w+,page,Q1,/);
  assert.match(await site.text(nextPage(first)), /Vote/);

  const [top] = await site.json("/api/trending?window=1h");
  assert.deepEqual([top.title, top.editors, top.languages], ["Quake", 9, 2]);
  assert.deepEqual(await titles("/api/trending?window=1d&country=DE"), [
    "Vote",
  ]);
  assert.deepEqual(
    await titles(
      "/api/trending?window=15m&topic=politics&to=2025-03-03T10:10Z",
    ),
    ["Vote"],
  );
  assert.equal(
    (await site.json("/api/trending?window=2h")).parameter,
    "window",
  );
  assert.equal((await site.json("/api/spikes?kind=storm")).parameter, "kind");
});
