import assert from "node:assert/strict";
import { testDatabase } from "../../testing/database.ts";
import { anEditRow } from "../../testing/edits.ts";
import { writeEdits } from "./writes.ts";

async function counts(sql) {
  const rows = await sql`select * from wm_minute order by country_code, topic`;
  return rows.map((r) =>
    `${r.country_code} ${r.topic} ${r.edits} ${r.human_edits} +${r.bytes_added} -${r.bytes_removed}`
  );
}

Deno.test("an edit counts under each of its countries and topics, and once under * and all", async () => {
  await using db = await testDatabase();
  await writeEdits(db.sql, [
    anEditRow({ countries: ["RU", "UA"], topics: ["war"] }),
    anEditRow({ bot: true, length: { old: 10, new: 7 } }),
  ]);
  assert.deepEqual(await counts(db.sql), [
    "* all 2 1 +10 -3",
    "* war 1 1 +10 -0",
    "RU all 1 1 +10 -0",
    "RU war 1 1 +10 -0",
    "UA all 1 1 +10 -0",
    "UA war 1 1 +10 -0",
  ]);
});

Deno.test("a redelivered edit changes neither rows nor counts", async () => {
  await using db = await testDatabase();
  const row = anEditRow({ countries: ["DE"] });
  assert.deepEqual(await writeEdits(db.sql, [row, { ...row }]), [
    "stored",
    "unchanged",
  ]);
  const before = [await db.sql`select * from wm_edit`, await counts(db.sql)];
  assert.deepEqual(await writeEdits(db.sql, [{ ...row, topics: ["war"] }]), [
    "unchanged",
  ]);
  assert.deepEqual(
    [await db.sql`select * from wm_edit`, await counts(db.sql)],
    before,
  );
});

Deno.test("a later answer moves the row and its counts, and an earlier one never moves them back", async () => {
  await using db = await testDatabase();
  const version = (lookup, countries) =>
    anEditRow({ metaId: "e", countries, placement: { lookup } });
  const [pending, byTitle, byItem] = [
    version("pending", []),
    version("no-item", ["GE"]),
    version("done", ["US"]),
  ];
  const results = [];
  for (const row of [pending, byTitle, byItem, byTitle, pending]) {
    results.push(...await writeEdits(db.sql, [row]));
  }
  assert.deepEqual(results, [
    "stored",
    "corrected",
    "corrected",
    "unchanged",
    "unchanged",
  ]);
  assert.deepEqual(await counts(db.sql), [
    "* all 1 1 +10 -0",
    "US all 1 1 +10 -0",
  ]);
});

Deno.test("writers with overlapping batches count every edit once", async () => {
  await using db = await testDatabase();
  const rows = Array.from(
    { length: 200 },
    (_, i) => anEditRow({ countries: [i % 2 ? "FR" : "JP"] }),
  );
  await Promise.all(
    [rows, rows.toReversed(), rows.slice(50, 150)].map((batch) =>
      writeEdits(db.sql, batch)
    ),
  );
  assert.deepEqual(await counts(db.sql), [
    "* all 200 200 +2000 -0",
    "FR all 100 100 +1000 -0",
    "JP all 100 100 +1000 -0",
  ]);
});

Deno.test("a batch that fails leaves neither rows nor counts", async () => {
  await using db = await testDatabase();
  await assert.rejects(
    writeEdits(db.sql, [anEditRow(), { ...anEditRow(), dt: "never" }]),
  );
  assert.equal((await db.sql`select from wm_edit`).length, 0);
  assert.deepEqual(await counts(db.sql), []);
});
