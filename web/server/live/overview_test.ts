import assert from "node:assert/strict";
import { writeEdits } from "../../../db/edits/writes.ts";
import { readBoundedStart } from "../../../db/counts/language_counts.ts";
import { DAY, HOUR, MINUTE } from "../../../shared/time/time.ts";
import { testDatabase } from "../../../testing/database.ts";
import { anEditRow } from "../../../testing/edits.ts";
import { unusualness } from "../../client/overview.ts";
import { PERIODS } from "../../client/view.ts";
import { loadOverview } from "./overview.ts";

const NOON = Date.parse("2024-05-20T12:00Z");
const iso = (time) => new Date(time).toISOString();
const edits = (count, time, fields) =>
  Array.from({ length: count }, () => anEditRow({ dt: iso(time), ...fields }));

Deno.test("every period counts exactly its edits, whichever rollups and filters it takes", async () => {
  await using db = await testDatabase();
  const rows = Array.from({ length: 1500 }, (_, i) =>
    anEditRow({
      dt: iso(NOON - i * i * 400),
      countries: [["US"], ["UA", "RU"], []][i % 3],
      topics: i % 2 ? ["war"] : [],
      bot: i % 5 === 0,
      wiki: i % 7 ? "enwiki" : "dewiki",
    }));
  await writeEdits(db.sql, rows);
  const end = NOON - 7 * MINUTE;
  for (const [period, { length }] of Object.entries(PERIODS)) {
    for (const extra of [{}, { bots: "hide" }, { language: "de" }]) {
      const filters = { period, at: iso(end), topic: "war", ...extra };
      const { levels, heat } = await loadOverview(db.sql, filters);
      const expected = rows.filter((row) =>
        row.dt >= iso(end - length) && row.dt < iso(end) &&
        row.page_country_codes.includes("RU") && row.topics.length > 0 &&
        !(extra.bots && row.bot) && !(extra.language && row.wiki !== "dewiki")
      ).length;
      assert.equal(levels.RU?.edits ?? 0, expected, JSON.stringify(filters));
      assert.equal(new Map(heat).get("RU")?.war.edits ?? 0, expected);
    }
  }
  const span = { from: NOON - DAY, to: NOON + HOUR };
  const start = await readBoundedStart(db.sql, span, 100);
  assert.equal(rows.filter((row) => row.dt >= iso(start)).length, 100);
});

Deno.test("a small country's surge outshines a busy country's usual day, and no replay foresees it", async () => {
  await using db = await testDatabase();
  await writeEdits(db.sql, [
    // The day missing among these is a gap, and must not lower what is normal.
    ...[0, 1, 3, 4].flatMap((ago) => [
      ...edits(60, NOON - ago * DAY + 10 * MINUTE, { countries: ["US"] }),
      ...edits(1, NOON - ago * DAY - 10 * MINUTE, { countries: ["SG"] }),
    ]),
    ...edits(20, NOON + 59 * MINUTE, { countries: ["SG"] }),
  ]);
  const at = (time) => loadOverview(db.sql, { period: "1h", at: iso(time) });
  const { levels, heat } = await at(NOON + HOUR);
  assert.equal(levels.US.normal[0], 60);
  assert.equal(unusualness(levels.US), 0);
  assert.ok(unusualness(levels.SG) > 8);
  assert.equal(heat[0][0], "SG");
  assert.ok(unusualness((await at(NOON + 30 * MINUTE)).levels.SG) < 1);

  const gap = await at(NOON - 2 * DAY);
  assert.equal(gap.period.watched, 0);
  assert.equal((await at(NOON - 4 * DAY + HOUR)).comparable, false);
});

Deno.test("once its minutes have expired, a period is widened to whole hours", async () => {
  await using db = await testDatabase();
  await writeEdits(db.sql, [
    ...edits(3, NOON + 20 * MINUTE),
    ...edits(1, NOON + 9 * DAY),
  ]);
  await db.sql`delete from wm_minute where minute < ${iso(NOON + DAY)}`;
  const { period, levels, timeline } = await loadOverview(db.sql, {
    period: "15m",
    at: iso(NOON + 25 * MINUTE),
  });
  assert.deepEqual([period.from, period.to], [iso(NOON), iso(NOON + HOUR)]);
  assert.equal(levels["*"].edits, 3);
  assert.deepEqual(timeline.bars.filter((bar) => bar !== null), [3]);
});
