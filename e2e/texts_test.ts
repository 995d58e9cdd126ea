import assert from "node:assert/strict";
import { serveWikipedia } from "../simulator/wikipedia.ts";
import { runCli, runForJson, scratchFolder } from "../testing/cli.ts";
import { testDatabase } from "../testing/database.ts";
import { dumpXml } from "../testing/dumps.ts";
import { aLogEvent } from "../testing/edits.ts";
import { ACME, cite } from "../testing/texts.ts";

const RECALL = "Acme recalled forty jets & halted its line.";

Deno.test("replay issues bulletins from a history's own text once the article is followed, and again after a restore", async () => {
  await using db = await testDatabase();
  await using wikipedia = serveWikipedia({ requestsPerMinute: Infinity });
  using folder = scratchFolder();
  const variables = { DATABASE_URL: db.url, WIKIPEDIA_API_URL: wikipedia.url };
  const title = "Acme Aircraft";
  const revisions = [
    { rev: 11, parent: 10, time: "2026-01-01T00:00:00Z", text: ACME },
    {
      rev: 12,
      parent: 11,
      time: "2026-03-05T12:00:00Z",
      text: ACME + RECALL + cite(),
    },
  ];
  const input = dumpXml([{ id: 1, title, revisions }]);
  const replayPipe = (more) =>
    runForJson(["replay", "-", "--offline"], { ...variables, ...more }, {
      input,
    });
  const bulletins = async () => [
    ...await db.sql`select rev_id, text, sources from wm_bulletin`,
  ];
  const issued = [{
    rev_id: 12,
    text: RECALL,
    sources: [{
      url: "https://news.example/a",
      host: "news.example",
      date: "2026-03-05",
    }],
  }];

  await replayPipe();
  assert.equal((await db.sql`select from wm_addition`).length, 0);
  const added = await runCli([
    "watch",
    "add",
    "https://en.wikipedia.org/wiki/Acme_Aircraft",
    "--offline",
  ], variables);
  assert.equal(added.code, 0, added.stderr);
  await replayPipe({ EDITWIRE_TEXTS: "off" });
  assert.deepEqual(await bulletins(), []);
  await replayPipe();
  assert.deepEqual(await bulletins(), issued);
  assert.deepEqual(wikipedia.requests, []);

  for (const { rev, text, time } of revisions) {
    wikipedia.pages.addRevision({ wiki: "enwiki", title, id: rev, text, time });
  }
  const replayLog = (kind, dt) =>
    runForJson([
      "replay",
      folder.write("log", JSON.stringify(aLogEvent(kind, { title, dt }))),
    ], variables);
  await replayLog("delete/delete", "2026-03-05T13:00:00Z");
  assert.deepEqual(await bulletins(), []);
  // The first revision's parent is in neither the file nor the stand-in, and would be waited for.
  wikipedia.pages.addRevision({ wiki: "enwiki", title, id: 10, text: ACME });
  await replayLog("delete/restore", "2026-03-05T14:00:00Z");
  assert.deepEqual(await bulletins(), issued);
});

Deno.test("a history's bulletin falls when its page is blanked, or when it goes after a hidden revision", async () => {
  await using db = await testDatabase();
  const pages = [["Blanked", ""], [
    "Hidden",
    "HIDDEN",
    `${ACME}A slur remains here.`,
  ]]
    .map(([title, ...later], page) => ({
      id: page + 1,
      title,
      revisions: [ACME, ACME + RECALL + cite(), ...later].map((text, i) => ({
        rev: 10 * page + i + 2,
        parent: 10 * page + i + 1,
        time: `2026-03-05T1${i}:00:00Z`,
        text,
      })),
    }));
  for (const { title } of pages) {
    await db.sql`
      insert into wm_watch (list, kind, value, wiki, title)
      values ('default', 'article', ${`enwiki:${title}`}, 'enwiki', ${title})`;
  }
  const input = dumpXml(pages).replace(
    /<text[^>]*>HIDDEN<\/text>/,
    '<text deleted="deleted" />',
  );
  await runForJson(["replay", "-", "--offline"], { DATABASE_URL: db.url }, {
    input,
  });
  for (const table of ["wm_bulletin", "wm_addition"]) {
    assert.deepEqual(
      [...await db.sql`select text, standing from ${db.sql(table)}`],
      pages.map(() => ({ text: RECALL, standing: false })),
    );
  }
});
