import assert from "node:assert/strict";
import { testDatabase } from "../../testing/database.ts";
import { migrate } from "./migrate.ts";

Deno.test("workers that start together migrate once", async () => {
  await using db = await testDatabase({ migrated: false });
  await Promise.all([migrate(db.sql), migrate(db.sql), migrate(db.sql)]);
  const topics = await db.sql`select key from wm_topic order by key`;
  assert.equal(
    topics.map((topic) => topic.key).join(),
    "consumer,crypto,disaster,economics,energy,finance,healthcare,politics,technology,war",
  );
});

Deno.test("a store from a newer version is refused", async () => {
  await using db = await testDatabase();
  await db.sql`insert into wm_migration (name) values ('999_future.sql')`;
  await assert.rejects(migrate(db.sql), /newer Editwire.*999_future/);
});
