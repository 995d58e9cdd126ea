import assert from "node:assert/strict";
import { HOUR } from "../../shared/time/time.ts";
import { testDatabase } from "../../testing/database.ts";
import { anEditRow } from "../../testing/edits.ts";
import { writeEdits } from "../edits/writes.ts";
import { readTotals } from "./period_counts.ts";

Deno.test("an hour that a piece cuts counts by the part that it covers", async () => {
  await using db = await testDatabase();
  const start = Date.parse("2026-03-01T00:00Z");
  const hours = [0, 0, 0, 0, 1, 2, 2];
  await writeEdits(
    db.sql,
    hours.map((h) =>
      anEditRow({ dt: new Date(start + h * HOUR).toISOString() })
    ),
  );
  const pieces = [[0.75, 2.5], [0.25, 0.75], [1, 3]].map((
    [from, to],
    total,
  ) => ({
    unit: "hour",
    from: start + from * HOUR,
    to: start + to * HOUR,
    total,
  }));
  const totals = await readTotals(db.sql, pieces, { topic: "all" });
  assert.deepEqual(
    totals.sort((a, b) => a.total - b.total).map((t) => t.edits),
    [3, 2, 3],
  );
});
