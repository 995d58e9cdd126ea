import assert from "node:assert/strict";
import { writeEdits } from "../db/edits/writes.ts";
import {
  EDITS_PER_STEP,
  expireEdits,
  expireRawEvents,
  RAW_EVENTS_PER_STEP,
} from "../db/retention/expire.ts";
import { JsonText } from "../db/postgres/copy.ts";
import { parseSettings } from "../shared/settings/settings.ts";
import { testDatabase } from "../testing/database.ts";
import { anEditRow } from "../testing/edits.ts";
import { eventually } from "../testing/eventually.ts";
import { quietStage } from "../testing/stages.ts";
import { applyRetention, runUpkeep } from "./upkeep.ts";

const ROWS = [
  ["10:05", "Ann", {}],
  ["10:50", "Ann", {}],
  ["10:55", "Bo", {}],
  ["11:00", "Ann", {}],
  ["11:01", "TidyBot", { bot: true }],
].map(([clock, user, more]) => ({
  ...anEditRow({
    dt: `2020-03-01T${clock}:00Z`,
    user,
    countries: ["JP"],
    ...more,
  }),
  raw: new JsonText({ kept: true }),
}));

const ROLLUPS = [
  "10h 3 edits, 2 editors",
  "11h 2 edits, 1 editors",
  "day 5 edits, 2 editors",
];

function runRetention(sql, variables = {}) {
  return applyRetention({
    sql,
    settings: parseSettings(variables),
    stage: quietStage(),
  }, new AbortController().signal);
}

async function rollups(sql) {
  const rows = await sql`
    select to_char(hour, 'HH24"h"') as period, edits, editors from wm_hour where country_code = 'JP'
    union all select 'day', edits, editors from wm_day where country_code = 'JP' order by 1`;
  return rows.map((row) =>
    `${row.period} ${row.edits} edits, ${row.editors} editors`
  );
}

async function held(sql) {
  const [row] = await sql`
    select count(*) as edits, count(raw) as raw,
      (select coalesce(sum(edits), 0) from wm_minute where country_code = 'JP') as counted
    from wm_edit`;
  return [row.edits, row.raw, row.counted];
}

const storedDaysAgo = (sql, days) =>
  sql`update wm_edit_day set last_stored_at = now() - ${days} * interval '1 day'`;

Deno.test("rollups count distinct people, and follow late edits", async () => {
  await using db = await testDatabase();
  await writeEdits(db.sql, ROWS.slice(3));
  await runRetention(db.sql);
  await writeEdits(db.sql, ROWS);
  await runRetention(db.sql);
  assert.deepEqual(await rollups(db.sql), ROLLUPS);
});

Deno.test("old edits that were just replayed are kept, then lose their raw events, then go", async () => {
  await using db = await testDatabase();
  await writeEdits(db.sql, ROWS);
  await runRetention(db.sql);
  assert.deepEqual(await held(db.sql), [5, 5, 5]);
  await storedDaysAgo(db.sql, 40);
  await runRetention(db.sql);
  assert.deepEqual(await held(db.sql), [5, 0, 5]);
  await storedDaysAgo(db.sql, 100);
  await runRetention(db.sql, { EDITWIRE_KEEP_EDITS: "forever" });
  assert.deepEqual(await held(db.sql), [5, 0, 5]);
  await runRetention(db.sql);
  assert.deepEqual([await held(db.sql), await rollups(db.sql)], [
    [0, 0, 0],
    ROLLUPS,
  ]);
});

Deno.test("a large day loses its raw events in steps, between which writers go on", async () => {
  await using db = await testDatabase();
  const count = RAW_EVENTS_PER_STEP + 3;
  await writeEdits(
    db.sql,
    Array.from(
      { length: count },
      (_, i) => ({ ...ROWS[0], meta_id: `edit ${i}` }),
    ),
  );
  await runRetention(db.sql);
  await storedDaysAgo(db.sql, 40);
  const step = async () => (await expireRawEvents(db.sql, new Date()))?.edits;
  assert.deepEqual([await step(), await step(), await step()], [
    RAW_EVENTS_PER_STEP,
    3,
    undefined,
  ]);
  assert.deepEqual(await held(db.sql), [count, 0, count]);
});

Deno.test("a large day goes in steps, between which edits are stored and minute counts stay right", async () => {
  await using db = await testDatabase();
  const count = 2 * EDITS_PER_STEP;
  const dtOf = (i) => new Date(Date.UTC(2020, 2, 1) + i * 1000).toISOString();
  await writeEdits(
    db.sql,
    Array.from(
      { length: count },
      (_, i) => ({ ...ROWS[0], meta_id: `edit ${i}`, dt: dtOf(i) }),
    ),
  );
  await runRetention(db.sql);
  let steps = 0;
  const afterOneStep = {
    get aborted() {
      return steps++ > 0;
    },
  };
  assert.deepEqual(await expireEdits(db.sql, new Date(), afterOneStep), {
    day: "2020-03-01",
    edits: 2040,
  });
  assert.deepEqual(await held(db.sql), Array(3).fill(count - 2040));
  await writeEdits(db.sql, [anEditRow()]);
  await expireEdits(db.sql, new Date());
  assert.deepEqual(await held(db.sql), [1, 0, 0]);
});

Deno.test("replaying an expired day does not double its rollups, and a fuller replay raises them", async () => {
  await using db = await testDatabase();
  await writeEdits(db.sql, ROWS.slice(0, 2));
  await runRetention(db.sql);
  for (const rows of [ROWS, ROWS, ROWS.slice(0, 1)]) {
    await storedDaysAgo(db.sql, 100);
    await runRetention(db.sql);
    await writeEdits(db.sql, rows);
    await runRetention(db.sql);
    assert.deepEqual([await held(db.sql), await rollups(db.sql)], [
      Array(3).fill(rows.length),
      ROLLUPS,
    ]);
  }
});

Deno.test("a summary that fails is logged, and retention goes on", async () => {
  await using db = await testDatabase();
  await writeEdits(db.sql, ROWS);
  await runRetention(db.sql);
  await storedDaysAgo(db.sql, 100);
  await writeEdits(db.sql, [anEditRow()]);
  await db.sql`alter table wm_hour_wiki add constraint refusing check (false)`;
  const [stage, stop] = [quietStage(), new AbortController()];
  const upkeep = runUpkeep(
    { sql: db.sql, settings: parseSettings({}), stage },
    stop.signal,
  );
  await eventually(() =>
    assert.match(stage.lines.join("\n"), /Cannot summarise hours .*refusing/)
  )
    .finally(() => (stop.abort(), upkeep));
  assert.deepEqual(await held(db.sql), [1, 0, 0]);
});
