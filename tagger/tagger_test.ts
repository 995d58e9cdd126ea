import assert from "node:assert/strict";
import { testDatabase } from "../testing/database.ts";
import { aPlacedEdit } from "../testing/edits.ts";
import { eventually } from "../testing/eventually.ts";
import { quietStage } from "../testing/stages.ts";
import { Tagger } from "./tagger.ts";

const patient = new AbortController().signal;

async function topicsOf(db, tagger, fields) {
  const placed = aPlacedEdit(fields);
  await tagger.store([placed], patient);
  const [row] = await db
    .sql`select topics from wm_edit where meta_id = ${placed.edit.meta_id}`;
  return row.topics;
}

Deno.test("a change to wm_topic takes effect without a restart", async () => {
  await using db = await testDatabase();
  const tagger = new Tagger(db.sql, quietStage());
  const edit = { title: "Bitcoin and coffee", comment: "Кофе award" };
  assert.deepEqual(await topicsOf(db, tagger, edit), ["crypto"]);
  await db.sql`
    insert into wm_topic (key, keywords)
    values ('drinks', '{КОФЕ,null}'), ('other', '{coffee}'), ('partial', '{ward,coff}')`;
  await db.sql`update wm_topic set enabled = false where key = 'crypto'`;
  await eventually(async () =>
    assert.deepEqual(await topicsOf(db, tagger, edit), ["drinks"])
  );
});

Deno.test("wm_recent_change holds the edits with a country and a topic, each with its raw event", async () => {
  await using db = await testDatabase();
  const wanted = aPlacedEdit({ title: "Chile earthquake", countries: ["CL"] });
  const others = [
    aPlacedEdit({ title: "Earthquake" }),
    aPlacedEdit({ title: "Santiago", countries: ["CL"] }),
  ];
  await new Tagger(db.sql, quietStage()).store([wanted, ...others], patient);
  assert.deepEqual([...await db.sql`select raw from wm_recent_change`], [{
    raw: wanted.event,
  }]);
});

Deno.test("NUL, broken Unicode, deep nesting and a missing user cost no row", async () => {
  await using db = await testDatabase();
  const deep = JSON.parse("[".repeat(50_000) + "]".repeat(50_000));
  const edits = [
    { comment: "a\0b" },
    { comment: "\udc00", "k\0\ud800": "\\u0000" },
    { user: undefined },
    { deep },
    { title: `Earthquake ${"𝒳".repeat(900)}` },
  ]
    .map((fields) => aPlacedEdit({ title: "Earthquake\0", ...fields }));
  assert.deepEqual(
    await new Tagger(db.sql, quietStage()).store(edits, patient),
    Array(5).fill("stored"),
  );
});

Deno.test("an edit that Postgres refuses is set aside, and the rest of its batch is kept", async () => {
  await using db = await testDatabase();
  await db.sql`alter table wm_edit add check (title <> 'Refused')`;
  const stage = quietStage();
  const edits = ["A", "Refused", "B"].map((title) => aPlacedEdit({ title }));
  assert.deepEqual(await new Tagger(db.sql, stage).store(edits, patient), [
    "stored",
    "rejected",
    "stored",
  ]);
  const [{ record }] = await db
    .sql`select convert_from(record, 'utf8') as record from wm_rejected`;
  assert.equal(JSON.parse(record).title, "Refused");
  assert.equal(stage.total("records_rejected_total"), 1);
});

Deno.test("a tagger that can store nothing it is sent is degraded until it can", async () => {
  await using db = await testDatabase();
  await db.sql`alter table wm_edit add check (title <> 'Refused')`;
  const stage = quietStage();
  const tagger = new Tagger(db.sql, stage);
  const stateAfter = async (count, title) => {
    const edits = Array.from({ length: count }, () => aPlacedEdit({ title }));
    await tagger.store(edits, patient);
    return stage.report().state;
  };
  assert.equal(await stateAfter(19, "Refused"), "ok");
  assert.equal(await stateAfter(1, "Refused"), "degraded");
  assert.match(stage.report().detail, /wm_rejected.*check constraint/);
  assert.equal(await stateAfter(1, "Accepted"), "ok");
});

Deno.test("the tagger waits out a database that fails, and says so meanwhile", async () => {
  await using db = await testDatabase();
  await db.sql`alter table wm_minute rename to away`;
  const stage = quietStage();
  const storing = new Tagger(db.sql, stage).store([aPlacedEdit()], patient);
  await eventually(() => assert.equal(stage.report().state, "down"));
  await db.sql`alter table away rename to wm_minute`;
  assert.deepEqual([await storing, stage.report().state], [["stored"], "ok"]);
});
