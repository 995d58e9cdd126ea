import assert from "node:assert/strict";
import { HOUR, SECOND } from "../../shared/time/time.ts";
import { testDatabase } from "../../testing/database.ts";
import { anEditRow } from "../../testing/edits.ts";
import { readLatestPosition } from "../edits/changes.ts";
import { writeEdits } from "../edits/writes.ts";
import { readRewatchedSpans } from "./coverage.ts";

const NOON = Date.UTC(2026, 2, 1, 12);

Deno.test("a late edit has its hours judged again only if it makes them crowded sooner", async () => {
  await using db = await testDatabase();
  const { sql } = db;
  async function spansAfterEditsAt(...seconds) {
    const after = await readLatestPosition(sql);
    await writeEdits(
      sql,
      seconds.map((s) =>
        anEditRow({ dt: new Date(NOON + s * SECOND).toISOString() })
      ),
    );
    const upTo = await readLatestPosition(sql);
    return [...await readRewatchedSpans(sql, { after, upTo }, 24 * HOUR)];
  }
  await spansAfterEditsAt(...Array(300).keys());
  assert.deepEqual(await spansAfterEditsAt(250), []);
  assert.deepEqual(await spansAfterEditsAt(50), [
    { from: NOON, to: NOON + 2 * HOUR },
  ]);
});
