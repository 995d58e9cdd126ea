import assert from "node:assert/strict";
import { writeEdits } from "../db/edits/writes.ts";
import { saveBars } from "../db/feeds/bars.ts";
import { saveMarket } from "../db/feeds/markets.ts";
import { newsVolume } from "../db/feeds/news_volume.ts";
import { importNewsFile } from "../feeds/gdelt/import.ts";
import { parseSettings } from "../shared/settings/settings.ts";
import { eventLine } from "../simulator/gdelt.ts";
import { aDay, aMinute } from "../testing/bars.ts";
import { testDatabase } from "../testing/database.ts";
import { anEditRow } from "../testing/edits.ts";
import { quietStage } from "../testing/stages.ts";
import { withFile } from "../testing/user_files.ts";
import { applyDailyRetention, applyRetention } from "./upkeep.ts";

/** One day's upkeep, and its log. */
async function sweep(sql, variables = {}) {
  const stage = quietStage();
  const options = { sql, settings: parseSettings(variables), stage };
  await applyRetention(options, new AbortController().signal);
  await applyDailyRetention(options, new AbortController().signal);
  return stage.lines.join("\n");
}

const column = async (query) => (await query.values()).flat();

Deno.test("news goes only when asked, by whole days stored long ago, and can be imported again", async () => {
  await using db = await testDatabase();
  const { sql } = db;
  const times = ["01T00:00", "01T23:45", "02T00:00", "02T12:00"]
    .map((time) => new Date(`2020-03-${time}Z`));
  const file = times.map((time, i) => eventLine({ id: i + 1, time })).join("");
  const load = () =>
    withFile(`${file}bad\n`, (path) => importNewsFile(sql, path));
  const held = async () => [
    await column(sql`select event_id from gdelt_event order by 1`),
    (await newsVolume(sql, { from: times[0], to: new Date() })).map((q) =>
      q.events
    ),
    await column(
      sql`select events from gdelt_count where (span, root_code) = ('day', '*')`,
    ),
    (await sql`select from gdelt_set_aside`).length,
  ];
  const keep = { EDITWIRE_KEEP_NEWS: "30d" };
  const whole = [[1, 2, 3, 4], [1, 1, 1, 1], [2, 2], 1];
  await load();
  await sweep(sql, keep);
  assert.deepEqual(await held(), whole);
  await sql`update gdelt_quarter set stored_at = time where time < ${times[3]}`;
  await sql`update gdelt_set_aside set stored_at = '2020-03-01'`;
  await sweep(sql);
  assert.deepEqual(await held(), whole);
  assert.match(
    await sweep(sql, keep),
    /Removed 2 news events .* EDITWIRE_KEEP_NEWS/,
  );
  assert.deepEqual(await held(), [[3, 4], [1, 1], [2], 0]);
  await load();
  assert.deepEqual(await held(), whole);
});

Deno.test("minute bars go only when asked, and never daily ones, fresh imports or a file's own series", async () => {
  await using db = await testDatabase();
  const { sql } = db;
  await saveMarket(sql, { symbol: "MINE", tracked: false });
  for (const symbol of ["^GSPC", "MINE"]) {
    await saveBars(sql, symbol, [
      aDay("2020-03-02", 1),
      aMinute("2020-03-02T15:00Z", 2),
    ]);
  }
  await sql`update market_price set stored_at = ts`;
  await saveBars(sql, "^GSPC", [aMinute("2020-03-02T15:01Z", 3)]);
  assert.equal(await sweep(sql), "");
  assert.match(
    await sweep(sql, { EDITWIRE_KEEP_MINUTE_PRICES: "30d" }),
    /Removed 1 minute bars/,
  );
  assert.deepEqual(
    await column(
      sql`select symbol || close from market_price order by symbol = 'MINE', close`,
    ),
    ["^GSPC1", "^GSPC3", "MINE1", "MINE2"],
  );
});

Deno.test("rejected records go only when asked", async () => {
  await using db = await testDatabase();
  await db.sql`
    insert into wm_rejected values ('old', '', '', now() - interval '91 days'), ('new', '', '', now())`;
  for (const span of ["", "forever", "99999999999d"]) {
    assert.equal(await sweep(db.sql, { EDITWIRE_KEEP_REJECTED: span }), "");
  }
  await sweep(db.sql, { EDITWIRE_KEEP_REJECTED: "90d" });
  assert.deepEqual(await column(db.sql`select source from wm_rejected`), [
    "new",
  ]);
});

Deno.test("a subject's facts go with its last edit, unless it was looked up lately", async () => {
  await using db = await testDatabase();
  const { sql } = db;
  const edit = (year, title, page_qid = null) => ({
    ...anEditRow({ dt: `${year}-03-01T10:00:00Z`, title }),
    page_qid,
  });
  await writeEdits(sql, [
    edit(2020, "A", "Q1"),
    edit(2020, "B", "Q2"),
    edit(2020, "C", "Q3"),
    edit(2020, "Re:Gone"),
    edit(2021, "A", "Q1"),
    edit(2021, "Re:Zero"),
  ]);
  await sql`
    insert into wm_subject
    select unnest('{enwiki:Re:Gone,enwiki:Re:Zero}'::text[]), '{}'::jsonb
    union all select 'Q' || i, '{}' from generate_series(1, 5000) i`;
  await sql`insert into wikidata_item values ('Q3', '{}', now())`;
  await sweep(sql);
  await sql`update wm_edit_day set last_stored_at = day where day < '2021-01-01'`;
  await sweep(sql);
  assert.deepEqual(
    await column(sql`select subject from wm_subject order by 1`),
    [
      "Q1",
      "Q3",
      "enwiki:Re:Zero",
    ],
  );
});
