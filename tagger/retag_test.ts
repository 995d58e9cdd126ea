import assert from "node:assert/strict";
import { testDatabase } from "../testing/database.ts";
import { aPlacedEdit, someFacts } from "../testing/edits.ts";
import { quietStage } from "../testing/stages.ts";
import { retag } from "./retag.ts";
import { Tagger } from "./tagger.ts";

const signal = new AbortController().signal;
const politician = someFacts({ classes: ["Q5"], occupations: ["Q82955"] });
const CHANGE = `
  insert into wm_topic (key, keywords, classes) values ('own', '{coffee}', '{Q82955}');
  update wm_topic set enabled = false where key = 'war'`;

function someEdits() {
  return [
    { title: "Coffee in Brazil", countries: ["BR"] },
    { title: "Korean War", countries: ["KR", "KP"] },
    {
      title: "Ana",
      countries: ["PT"],
      placement: { page_qid: "Q1", page_facts: politician },
    },
    { title: "Facts without an item", placement: { page_facts: politician } },
    { title: "Spanish flu", countries: ["ES"] },
    { title: "Lisbon", countries: ["PT"] },
  ].map((fields) => aPlacedEdit(fields));
}

async function contents(sql) {
  const rows = async (query) => [...await sql.unsafe(query)];
  const counts = (table) => rows(`select * from ${table} order by 1, 2, 3`);
  return {
    edits: await rows(
      "select meta_id, topics, topic_reasons, raw is null as bare from wm_edit order by 1",
    ),
    counts: await Promise.all(["wm_minute", "wm_hour", "wm_day"].map(counts)),
  };
}

const store = (db, edits) =>
  new Tagger(db.sql, quietStage()).store(edits, signal);

Deno.test("retagging leaves the rows and counts of a store that always had the new topics", async () => {
  await using db = await testDatabase();
  await using fresh = await testDatabase();
  const edits = someEdits();
  await store(db, edits);
  for (const { sql } of [db, fresh]) await sql.unsafe(CHANGE);
  await store(fresh, edits);

  assert.deepEqual(await retag(db.sql, { signal, batchSize: 2 }), {
    read: 6,
    changed: 4,
  });
  assert.deepEqual(await contents(db.sql), await contents(fresh.sql));
  const untouched = await db
    .sql`select title from wm_edit where revised_seq is null order by 1`;
  assert.deepEqual(untouched.map((row) => row.title), [
    "Lisbon",
    "Spanish flu",
  ]);
  const [gained] = await db
    .sql`select raw, topic_reasons from wm_recent_change where page_country_code = 'BR'`;
  assert.deepEqual(
    [gained.raw.meta.dt, gained.raw.title, gained.topic_reasons],
    [edits[0].edit.dt, "Coffee in Brazil", ["keyword:coffee"]],
  );
  assert.deepEqual(await retag(db.sql, { signal }), { read: 6, changed: 0 });
});

Deno.test("retagging beside a running tagger loses no count", async () => {
  await using db = await testDatabase();
  await using fresh = await testDatabase();
  const batches = Array.from({ length: 20 }, someEdits);
  const tagger = new Tagger(db.sql, quietStage());
  await tagger.store(batches.slice(0, 10).flat(), signal);
  for (const { sql } of [db, fresh]) await sql.unsafe(CHANGE);
  const retagging = retag(db.sql, { signal, batchSize: 7 });
  for (const batch of batches.slice(10)) await tagger.store(batch, signal);
  await retagging;
  // However late the tagger saw the change, a further run finds what is left.
  await retag(db.sql, { signal });
  await store(fresh, batches.flat());
  assert.deepEqual(await contents(db.sql), await contents(fresh.sql));
});

Deno.test("an item's facts are kept once, and a hurried lookup does not erase its superclasses", async () => {
  await using db = await testDatabase();
  const kept = async (fields) => {
    const placement = { page_qid: "Q1", page_facts: someFacts(fields) };
    await store(db, [aPlacedEdit({ placement }), aPlacedEdit({ placement })]);
    return (await db.sql`select facts from wm_subject`).map((row) => row.facts);
  };
  const full = { classes: ["Q2"], superclasses: ["Q7944"] };
  assert.deepEqual(await kept(full), [someFacts(full)]);
  assert.deepEqual(await kept({ classes: ["Q2"] }), [someFacts(full)]);
  assert.deepEqual(await kept({ classes: ["Q3"] }), [
    someFacts({ classes: ["Q3"] }),
  ]);
});
