import assert from "node:assert/strict";
import fc from "fast-check";
import { testDatabase } from "../../testing/database.ts";
import { CopyData, copyInto, JsonText } from "./copy.ts";

function dataOf(rows) {
  const data = new CopyData();
  for (const row of rows) data.add(row);
  return data;
}

Deno.test("any text and any list of texts arrive as they were", async () => {
  await using db = await testDatabase({ migrated: false });
  const text = fc.string({
    unit: fc.constantFrom(...'\\\t\n\r"{},. Né😀', "NULL", "\\N", "\n\\.\n"),
  });
  const rows = fc.sample(fc.tuple(fc.option(text), fc.array(text)), {
    seed: 3,
    numRuns: 500,
  });
  await db.sql`create table t (n serial, one text, many text[])`;
  await db.sql.begin((tx) =>
    copyInto(tx, "t (one, many)", dataOf(rows).bytes())
  );
  const [{ stored }] = await db
    .sql`select json_agg(json_build_array(one, many) order by n) as stored from t`;
  assert.deepEqual(stored, rows);
});

Deno.test("only the wanted rows are sent, with their JSON as it was", async () => {
  await using db = await testDatabase({ migrated: false });
  const values = ["a\tb", "é\\", "😀\n", "x".repeat(9000)].map((text) => ({
    text,
  }));
  const data = dataOf(values.map((value) => [new JsonText(value)]));
  await db.sql`create table t (n serial, value jsonb)`;
  await db.sql.begin((tx) =>
    copyInto(tx, "t (value)", data.bytes([true, false, true, true]))
  );
  const stored = await db.sql`select value from t order by n`;
  assert.deepEqual(stored.map(({ value }) => value), values.toSpliced(1, 1));
});

Deno.test("a refused row fails the copy with Postgres's reason, and the connection works on", async () => {
  await using db = await testDatabase({ migrated: false });
  await db.sql`create table t (n integer primary key)`;
  const copy = (cells) =>
    db.sql.begin((tx) =>
      copyInto(tx, "t", dataOf(cells.map((n) => [n])).bytes())
    );
  const many = Array.from({ length: 500_000 }, (_, n) => n);
  await assert.rejects(copy([1, 1]), { code: "23505" });
  await assert.rejects(copy(["one", ...many]), { code: "22P02" });
  await copy([1, 2]);
  assert.equal((await db.sql`table t`).length, 2);
});

Deno.test("a copy fails when its connection is lost", async () => {
  await using db = await testDatabase({ migrated: false });
  await db.sql`
    create table t (n integer, gone boolean default pg_terminate_backend(pg_backend_pid()))`;
  for (const length of [1, 2_000_000]) {
    await assert.rejects(
      db.sql.begin((tx) =>
        copyInto(tx, "t (n)", Buffer.from("1\n".repeat(length)))
      ),
    );
  }
  assert.equal((await db.sql`table t`).length, 0);
});
