import assert from "node:assert/strict";
import { countEditors } from "../../db/counts/editor_counts.ts";
import { writeEdits } from "../../db/edits/writes.ts";
import { recordGap } from "../../db/status/gaps.ts";
import { expireEdits } from "../../db/retention/expire.ts";
import { DAY, HOUR } from "../../shared/time/time.ts";
import { poisson, seeded } from "../../simulator/demo/random.ts";
import { testDatabase } from "../../testing/database.ts";
import { anEditRow } from "../../testing/edits.ts";
import { storeCloses, storeHistory } from "../../testing/market_history.ts";
import { alignedSeries } from "./aligned.ts";
import { studyAlerts } from "./around_alerts.ts";
import { recordedSpans } from "./coverage.ts";
import { correlate, scan } from "./from_store.ts";

/** London closes at 16:30, which is 15:30 UTC from Sunday 31 March 2024. It shut for Easter. */
async function easterWeek(sql) {
  await storeCloses(
    sql,
    "^FTSE",
    ["03-26", "03-27", "03-28", "04-02", "04-03"]
      .map((day, i) => ({ time: Date.parse(`2024-${day}`), close: 100 + i })),
  );
  const elsewhere = Array.from({ length: 24 * 10 }, (_, i) => ({
    dt: new Date(Date.parse("2024-03-25") + i * HOUR).toISOString(),
  }));
  const british = [
    ["03-27T16:29:59", "Ann"],
    ["03-27T16:30:00", "Ann"],
    ["03-30T12:00:00", "Ann"],
    ["03-31T12:00:00", "Robot"],
    ["04-02T15:29:00", "Ann"],
    ["04-02T15:31:00", "Bo"],
  ].map(([time, user]) => ({
    dt: `2024-${time}Z`,
    user,
    bot: user === "Robot",
    countries: ["GB"],
  }));
  await writeEdits(
    sql,
    [...elsewhere, ...british].map((edit) => anEditRow(edit)),
  );
  return async (column) =>
    (await alignedSeries(sql, { country: "gb" })).map((row) => row[column]);
}

Deno.test("Edits are cut at the minute of each close, across holidays and a clock change", async () => {
  await using db = await testDatabase();
  const column = await easterWeek(db.sql);
  assert.deepEqual(await column("edits"), [0, 1, 1, 3, 1]);
  assert.deepEqual(await column("human_edits"), [0, 1, 1, 2, 1]);
  assert.deepEqual(await column("editors"), [0, 1, 1, 1, 1]);

  await recordGap(db.sql, {
    started_at: new Date("2024-03-25"),
    ended_at: new Date("2024-03-26T22:30Z"),
  });
  assert.deepEqual(await column("edits"), [null, 1, 1, 3, 1]);
  assert.deepEqual(await column("coverage"), [0, 0.75, 1, 1, 1]);
});

Deno.test("Once edits have expired the rollups serve, and the cut is never late", async () => {
  await using db = await testDatabase();
  const column = await easterWeek(db.sql);
  await countEditors(db.sql, new AbortController().signal);
  while (await expireEdits(db.sql, new Date(Date.now() + DAY)));
  assert.deepEqual(await column("edits"), [0, 0, 2, 2, 2]);
  assert.deepEqual(await column("editor_hours"), [0, 0, 1, 1, 2]);
  assert.deepEqual(await column("editors"), Array(5).fill(null));
});

Deno.test("One empty hour is a gap in a busy store, and only a long silence is in a thin one", () => {
  const spans = (hours, edits) =>
    recordedSpans(hours.map((time) => ({ time, edits })), 1, []).length;
  assert.equal(spans([0, 1, 2, 4, 5], 20_000), 2);
  const daily = Array.from({ length: 60 }, (_, day) => day * 24);
  assert.equal(spans(daily, 3), 1);
  assert.equal(spans([...daily, 2000, 2024], 3), 2);
});

Deno.test("A store with a planted lead answers each kind of question", async (t) => {
  await using db = await testDatabase();
  const { sql } = db;
  await storeHistory(sql);

  await t.step("one test", async () => {
    const { verdict, lag, symbol } = await correlate(sql, {
      country: "US",
      topic: "War",
    });
    assert.deepEqual([verdict, lag, symbol], ["leads", 2, "^GSPC"]);
  });
  await t.step("the scan", async () => {
    const [first, ...others] = await scan(sql);
    assert.deepEqual([first.series, first.verdict], [
      "United States: war",
      "leads",
    ]);
    assert.ok(first.q > first.p);
    assert.ok(
      others.every(({ verdict }) =>
        ["none", "too-little-data"].includes(verdict)
      ),
    );
  });
  await t.step("the event study", async () => {
    const { events, after } = await studyAlerts(sql, { country: "US" });
    assert.deepEqual([events, after.length], [10, 2]);
  });
  await t.step("a market without prices", async () => {
    const { verdict, n } = await correlate(sql, { country: "JP" });
    assert.deepEqual([verdict, n], ["too-little-data", 0]);
  });
});

Deno.test("News is tested against edits by the hour, and hours that were not imported are left out", async () => {
  await using db = await testDatabase();
  const { sql } = db;
  const random = seeded("news");
  const news = Array.from({ length: 302 }, () => 5 + poisson(random, 20));
  const hours = news.slice(2).map((events, i) => ({
    hour: new Date(Date.UTC(2024, 0, 1, i)),
    events,
    edits: poisson(random, 3 * news[i]),
  }));
  await sql`
    with hours as (
      select * from json_to_recordset(${
    JSON.stringify(hours)
  }::text::json) as h (hour timestamptz, events int, edits int)
    ), edits as (
      insert into wm_hour select hour, country, 'all', edits, edits, 0, 0 from hours, unnest('{UA,*}'::text[]) country
    ), quarters as (
      select hour + n * interval '15 minutes' as time, events from hours, generate_series(0, 3) n
      where hour::date <> '2024-01-05'
    ), imported as (insert into gdelt_quarter select time, false, events from quarters)
    insert into gdelt_count select 'quarter', 'UA', time, '*', events, 0, 0, 0 from quarters`;
  const { verdict, lag, step, n } = await correlate(sql, {
    country: "UA",
    against: "edits",
  });
  assert.deepEqual([verdict, lag, step, n], ["leads", 2, "hour", 300 - 24]);
});
