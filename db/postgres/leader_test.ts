import assert from "node:assert/strict";
import { sleep } from "../../shared/async/waiting.ts";
import { testDatabase } from "../../testing/database.ts";
import { eventually } from "../../testing/eventually.ts";
import { quietStage } from "../../testing/stages.ts";
import { LOCKS } from "./connect.ts";
import { whileLeading } from "./leader.ts";

Deno.test("a leader whose connection is ended stops its work, and one worker leads again", async () => {
  await using db = await testDatabase();
  const stop = new AbortController();
  const terms = [];
  const workers = [1, 2].map(() =>
    whileLeading(
      {
        sql: db.sql,
        lock: LOCKS.bridge,
        stage: quietStage(),
        signal: stop.signal,
      },
      (leading) => (terms.push(leading), sleep(Infinity, leading)),
    )
  );
  const ended = () => terms.map((term) => term.aborted);
  try {
    await eventually(() => assert.deepEqual(ended(), [false]));
    await db.sql`
      select pg_terminate_backend(pid) from pg_locks
      where locktype = 'advisory' and granted
        and database = (select oid from pg_database where datname = current_database())`;
    await eventually(() => assert.ok(terms.length > 1));
    // By the time another has the lock, the first must have let go of the work.
    assert.deepEqual(ended(), [true, false]);
  } finally {
    stop.abort();
    await Promise.all(workers);
  }
});
