import assert from "node:assert/strict";
import { revisionId } from "../../shared/domain/edit.ts";
import { testDatabase } from "../../testing/database.ts";
import { anEditRow } from "../../testing/edits.ts";
import { writeEdits } from "./writes.ts";

const streamed = (rev_new, wiki = "enwiki") => ({
  ...anEditRow(),
  wiki,
  rev_new,
});
// The page has been renamed since.
const dumped = (rev) => ({
  ...streamed(rev),
  title: "Moved",
  meta_id: revisionId("enwiki", rev),
});

Deno.test("a revision from both the stream and a dump is stored once, and two events are never merged", async () => {
  await using db = await testDatabase();
  const write = async (...rows) => (await writeEdits(db.sql, rows)).join(" ");
  assert.equal(await write(streamed(1), dumped(2)), "stored stored");
  assert.equal(await write(dumped(1), streamed(2)), "unchanged unchanged");
  assert.equal(await write(dumped(3), streamed(3)), "unchanged stored");
  assert.equal(
    await write(streamed(1), streamed(2, "dewiki")),
    "stored stored",
  );
  const [{ edits }] = await db
    .sql`select sum(edits) as edits from wm_minute where country_code = '*' and topic = 'all'`;
  assert.equal(edits, 5);
});
