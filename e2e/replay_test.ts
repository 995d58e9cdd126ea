import assert from "node:assert/strict";
import { entity } from "../simulator/entity.ts";
import { startWikidata } from "../simulator/wikidata.ts";
import { runCli, scratchFolder } from "../testing/cli.ts";
import { testDatabase } from "../testing/database.ts";
import { anEvent } from "../testing/edits.ts";
import { replayEvents, tablesHolding } from "../testing/log_events.ts";
import { realFile, testWithRealData } from "../testing/real_data.ts";

const lines = (records) =>
  records.map((r) => typeof r === "string" ? r : JSON.stringify(r)).join("\n");

async function replay(args, variables, options) {
  const { code, stdout, stderr } = await runCli(
    ["replay", ...args, "--format", "json"],
    variables,
    options,
  );
  assert.equal(code, 0, stderr);
  return { ...JSON.parse(stdout), stderr };
}

async function fingerprint(sql) {
  const [row] = await sql`
    select (select md5(string_agg(e::text, '' order by meta_id)) from wm_edit e) as edits,
      (select md5(string_agg(m::text, '' order by m::text)) from wm_minute m) as minutes`;
  return row;
}

Deno.test("replay gives each record an outcome, names bad lines, and places offline edits later", async () => {
  await using db = await testDatabase();
  await using wikidata = startWikidata({
    requestsPerMinute: Infinity,
    entities: [
      entity({
        id: "Q586",
        sitelinks: { enwiki: "Bonn" },
        claims: { P17: ["Q183"] },
      }),
    ],
  });
  const variables = { DATABASE_URL: db.url, WIKIDATA_API_URL: wikidata.url };
  const bonn = anEvent({ title: "Bonn" });
  const input = lines([
    bonn,
    '{"cut',
    bonn,
    anEvent({ namespace: 4 }),
    anEvent({ title: "Given", page_country_code: "JP" }),
    anEvent({
      title: "Given as none",
      page_qid: "Q1",
      page_country_code: null,
    }),
  ]);

  const { stderr, ...offline } = await replay(["-", "--offline"], variables, {
    input,
  });
  assert.deepEqual(offline, {
    seen: 6,
    sent: 1,
    unlocated: 2,
    dropped: 3,
    reasons: {
      malformed: 1,
      duplicate: 1,
      "non-article": 1,
      pending: 1,
      "no-country": 1,
    },
    stored: 3,
    spikes: 0,
  });
  assert.match(stderr, /standard input, line 2: /);
  assert.equal(wikidata.requests.length, 0);

  const online = await replay(["-"], variables, { input });
  assert.deepEqual([
    online.sent,
    online.stored,
    wikidata.requests.map((r) => r.size),
  ], [1, 0, [1]]);
  const [{ page_country_code }] = await db
    .sql`select page_country_code from wm_edit where title = 'Bonn'`;
  assert.equal(page_country_code, "DE");
});

Deno.test("a file that cannot be understood fails the run, and the other files are still stored", async () => {
  await using db = await testDatabase();
  using folder = scratchFolder();
  const files = [
    folder.write("notes.txt", "Dear diary,\nno edits today.\n"),
    folder.write("untitled.jsonl", lines([anEvent({ title: null }), '{"cut'])),
    folder.write("good.jsonl", lines([anEvent()])),
  ];
  const { code, stdout, stderr } = await runCli([
    "replay",
    "--offline",
    ...files,
  ], { DATABASE_URL: db.url });
  assert.deepEqual([code, JSON.parse(stdout).stored], [1, 1]);
  assert.match(stderr, /error: .*notes\.txt/);
  assert.match(
    stderr,
    /untitled\.jsonl: no event in it is readable \(line 1: it has no title\)/,
  );
});

Deno.test("forget removes a revision's summary and name, and refuses what is no revision", async () => {
  await using db = await testDatabase();
  const variables = { DATABASE_URL: db.url };
  const secret = anEvent({
    comment: "SECRET",
    user: "SECRET",
    revision: { new: 7 },
  });
  await replayEvents(db.sql, [
    secret,
    anEvent({ wiki: "dewiki", comment: "Kept", revision: { new: 7 } }),
  ]);
  const forget = (...ids) =>
    runCli(["forget", "--wiki", "en", "--revision", ...ids], variables);
  const [done, refused] = await Promise.all([
    forget("7", "8"),
    forget("seven"),
  ]);
  assert.match(done.stdout, /Forgot 2 revisions of enwiki: blanked 1 edit /);
  assert.deepEqual([done.code, refused.code], [0, 2]);
  assert.deepEqual(await tablesHolding(db.sql, "SECRET"), []);
  assert.deepEqual(await tablesHolding(db.sql, "Kept"), ["wm_edit"]);
});

testWithRealData(
  "real recordings are stored once, and a second replay changes nothing",
  async () => {
    await using db = await testDatabase();
    const args = [
      "--offline",
      ...[
        "stream/2021-10-08-pandas.tsv.gz",
        "histories/enwiki-long-lived-articles.csv",
      ].map(realFile),
    ];
    const first = await replay(args, { DATABASE_URL: db.url });
    assert.deepEqual([first.seen, first.stored, first.reasons.duplicate], [
      4437 + 13_276,
      774 + 13_274,
      2,
    ]);
    assert.equal(first.seen, first.sent + first.unlocated + first.dropped);
    const before = await fingerprint(db.sql);
    const second = await replay(args, { DATABASE_URL: db.url });
    assert.deepEqual([second.stored, second.dropped], [0, second.seen]);
    assert.deepEqual(await fingerprint(db.sql), before);
  },
);
