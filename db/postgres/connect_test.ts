import assert from "node:assert/strict";
import { sleep } from "../../shared/async/waiting.ts";
import { testDatabase } from "../../testing/database.ts";
import { connect } from "./connect.ts";

Deno.test("a transaction whose connection is lost fails whole, and the pool works on", async () => {
  await using db = await testDatabase({ migrated: false });
  await db.sql`create table t (n integer)`;
  const sql = connect(db.url, 1);
  await assert.rejects(
    sql.begin((tx) => tx`select pg_terminate_backend(pg_backend_pid())`),
  );

  const lateWrite = Promise.withResolvers();
  await assert.rejects(sql.begin(async (tx) => {
    const [{ pid }] = await tx`select pg_backend_pid() as pid`;
    await db.sql`select pg_terminate_backend(${pid}, 5000)`;
    await sleep(50);
    // Another user of the pool brings the connection back.
    await sql`select`;
    lateWrite.resolve(
      tx`insert into t values (1)`.then(() => "ran", () => "refused"),
    );
  }));
  assert.equal(await lateWrite.promise, "refused");
  assert.equal((await sql`table t`).length, 0);
  await sql.end();
});
