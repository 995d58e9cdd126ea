import assert from "node:assert/strict";
import { runCli, runForJson } from "../testing/cli.ts";
import { testDatabase } from "../testing/database.ts";
import { anEvent, someFacts } from "../testing/edits.ts";

const json = (db, args, options) =>
  runForJson(args, { DATABASE_URL: db.url }, options);

Deno.test("a user adds a topic, relabels replayed edits by word and by class, and removes it", async () => {
  await using db = await testDatabase();
  const input = [
    anEvent({ title: "Café culture", page_country_code: "FR" }),
    anEvent({
      title: "Mocha",
      page_country_code: "YE",
      page_qid: "Q1",
      page_facts: someFacts({ classes: ["Q8486"] }),
    }),
  ].map((event) => JSON.stringify(event)).join("\n");
  await json(db, ["replay", "-", "--offline"], { input });

  const drinks = {
    key: "drinks",
    label: "Hot drinks",
    enabled: true,
    classes: ["Q8486"],
    keywords: ["tea", "CAFÉ", "flat white"],
  };
  assert.deepEqual(
    await json(db, [
      "topics",
      "add",
      "Drinks",
      "tea, CAFÉ",
      "flat white",
      "Tea",
      "--label",
      "Hot drinks",
      "--class",
      "q8486",
    ]),
    [drinks],
  );
  assert.deepEqual(
    (await json(db, ["topics"])).find(({ key }) => key === "drinks"),
    drinks,
  );
  assert.deepEqual(await json(db, ["topics", "retag"]), [{
    read: 2,
    changed: 2,
  }]);
  assert.deepEqual(await json(db, ["topics", "remove", "drinks", "café"]), [{
    ...drinks,
    keywords: ["tea", "flat white"],
  }]);
  assert.deepEqual(await json(db, ["topics", "remove", "drinks"]), []);
  assert.equal(
    (await db.sql`select from wm_topic where key = 'drinks'`).length,
    0,
  );
});

Deno.test("a mistaken change to the topics is refused, and changes nothing", async () => {
  await using db = await testDatabase();
  const topics =
    async () => [...await db.sql`select * from wm_topic order by key`];
  const before = await topics();
  for (
    const [args, status, message] of [
      [["add", "all", "x"], 2, /reserved/],
      [["add", "new"], 2, /needs a word/],
      [["add", "war", "drone", "!!"], 2, /could never match/],
      [["add", "war", "--class", "coffee"], 2, /not a Wikidata id/],
      [["remove", "crypto", "bitcoin", "gold"], 1, /"gold" is not among/],
      [["remove", "crypto", ","], 2, /Name the words/],
      [["remove", "nothing"], 1, /no topic "nothing"/],
    ]
  ) {
    const { code, stderr } = await runCli(["topics", ...args], {
      DATABASE_URL: db.url,
    });
    assert.equal(code, status, stderr);
    assert.match(stderr, message);
  }
  assert.deepEqual(await topics(), before);
});
