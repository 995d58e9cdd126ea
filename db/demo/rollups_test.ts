import assert from "node:assert/strict";
import { HOUR } from "../../shared/time/time.ts";
import { testDatabase } from "../../testing/database.ts";
import { anEditRow } from "../../testing/edits.ts";
import { addRollups } from "./rollups.ts";
import { writeEdits } from "../edits/writes.ts";

const day = Date.UTC(2026, 2, 1);
const size = { added: 10, removed: 1 };

Deno.test("a day's earlier hours, even none, add to what the stream has counted of it", async () => {
  await using db = await testDatabase();
  const { sql } = db;
  await writeEdits(sql, [
    anEditRow({ dt: new Date(day + 9 * HOUR).toISOString() }),
  ]);
  await addRollups(sql, [], size);
  const hours = {
    edits: [3, 0, 4],
    human_edits: [2, 0, 4],
    editors: [1, 0, 2],
  };
  await addRollups(
    sql,
    [{ day, country_code: "*", topic: "all", ...hours }],
    size,
  );
  const editsIn = async (table) =>
    (await sql`select edits from ${
      sql(table)
    } where country_code = '*' and topic = 'all' order by 1`)
      .map(({ edits }) => edits);
  assert.deepEqual(await editsIn("wm_hour"), [1, 3, 4]);
  assert.deepEqual(await editsIn("wm_day"), [8]);
});
