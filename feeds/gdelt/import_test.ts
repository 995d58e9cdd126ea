import assert from "node:assert/strict";
import { zipSync } from "fflate";
import { newsCountries, newsEventTypes } from "../../db/feeds/news.ts";
import { newsVolume } from "../../db/feeds/news_volume.ts";
import { COUNTRY_CODES } from "../../shared/domain/countries.ts";
import { parseSettings } from "../../shared/settings/settings.ts";
import { eventLine, serveGdelt } from "../../simulator/gdelt.ts";
import { scratchFolder } from "../../testing/cli.ts";
import { testDatabase } from "../../testing/database.ts";
import { realFile, testWithRealData } from "../../testing/real_data.ts";
import { quietStage } from "../../testing/stages.ts";
import { NewsFeed } from "./feed.ts";
import { isoOfFips } from "./fips.ts";
import { importNewsFile } from "./import.ts";
import { importNewsRange } from "./range.ts";

const quarter = (n) => new Date(Date.parse("2025-03-01T12:00Z") + n * 900_000);
const line = (id, n = 0, more = {}) =>
  eventLine({ id, time: quarter(n), fips: "GM", ...more });
const withCell = (text, index, value) =>
  text.split("\t").with(index, value).join("\t");
const ALL = { from: new Date("2025-01-01"), to: new Date("2026-01-01") };
const signal = new AbortController().signal;

Deno.test("every country has a FIPS code, and no code passes through unconverted", () => {
  const letters = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
  const reached = new Set(
    letters.flatMap((a) => letters.map((b) => isoOfFips(a + b))),
  );
  assert.deepEqual(COUNTRY_CODES.filter((code) => !reached.has(code)), [
    "AX",
    "BQ",
  ]);
  assert.deepEqual(["GM", "AU", "RB", "GZ", "OS", "DE"].map(isoOfFips), [
    "DE",
    "AT",
    "RS",
    "PS",
    null,
    null,
  ]);
});

Deno.test("bad rows are set aside by rule, and importing twice at once counts once", async () => {
  await using db = await testDatabase();
  using folder = scratchFolder();
  const path = folder.write(
    "a.export.CSV",
    [
      line(1),
      line(2, 0, { code: "190", fips: "UK", tone: -4 }),
      line(3, 2, { fips: "UK" }),
      line(1),
      withCell(line(4), 0, "x"),
      withCell(line(5), 1, "20250230"),
      withCell(line(6), 26, "42"),
      withCell(line(7), 56, "91"),
      withCell(line(8), 31, "many"),
      "9\tshort\n",
    ].join(""),
  );
  const both = await Promise.all(
    [1, 2].map(() => importNewsFile(db.sql, path)),
  );
  assert.deepEqual(both.find((result) => result.stored), {
    file: "a.export.CSV",
    rows: 10,
    stored: 3,
    known: 1,
    set_aside: 6,
    bad_columns: 1,
    bad_id: 1,
    bad_date: 1,
    bad_code: 1,
    bad_coordinates: 1,
    bad_number: 1,
  });
  assert.equal((await db.sql`select from gdelt_set_aside`).length, 6);
  assert.deepEqual(await newsVolume(db.sql, { ...ALL, country: "DE" }), [{
    time: quarter(0),
    events: 1,
  }, { time: quarter(2), events: 0 }]);
  assert.deepEqual((await newsCountries(db.sql, ALL))[0], {
    country_code: "GB",
    country: "United Kingdom",
    events: 2,
    share: 0.6667,
    conflict_share: 0.5,
    tone: -2,
  });
  const types = await newsEventTypes(db.sql, {
    from: quarter(0),
    to: quarter(2),
    country: "GB",
  });
  assert.deepEqual(types.map((t) => [t.event_type, t.events]), [[
    "fighting",
    1,
  ]]);
});

Deno.test("a cut, corrupt or foreign file is named and leaves nothing", async () => {
  await using db = await testDatabase();
  using folder = scratchFolder();
  const text = Array.from({ length: 2500 }, (_, i) => line(i + 1)).join("");
  const zip = zipSync({ a: new TextEncoder().encode(text) }, { level: 0 });
  const huge = zip.slice();
  new DataView(huge.buffer).setUint32(huge.length - 22 - 47 + 24, 2e9, true);
  for (
    const [content, reason] of [
      [text.slice(0, -60), /cut short in line 2500/],
      [zip.slice(0, -500), /zip data is cut short/],
      [zip.with(zip.length - 80, 55), /zip data is corrupt/],
      [huge, /limit of 1 GB/],
      ["a,b\n1,2\n", /no GDELT 2.0 events/],
    ]
  ) {
    await assert.rejects(
      importNewsFile(db.sql, folder.write("bad", content)),
      reason,
    );
  }
  assert.equal(
    (await db.sql`select from gdelt_event union all select from gdelt_quarter`)
      .length,
    0,
  );
});

Deno.test("a range checks each file, skips what it has, and leaves gaps unknown", async () => {
  await using db = await testDatabase();
  await using gdelt = serveGdelt();
  using folder = scratchFolder();
  for (const n of [0, 2, 3]) gdelt.publish(quarter(n), line(n + 1, n));
  for (const n of [0, 3]) gdelt.publish(quarter(n), line(n + 11, n), true);
  gdelt.publish(quarter(4), "");
  const settings = parseSettings({
    GDELT_URL: gdelt.url,
    EDITWIRE_DATA_DIR: folder.path,
  });
  const run = (last) =>
    Array.fromAsync(importNewsRange({
      sql: db.sql,
      settings,
      signal,
      from: quarter(0),
      to: quarter(last),
      checksums: true,
      firstWaitMs: 1,
      onFile() {},
      onWarning() {},
    }));
  assert.equal((await run(4)).length, 5);
  assert.equal((await run(4)).length, 0);
  // The third lacks its translated half.
  assert.deepEqual(await newsVolume(db.sql, ALL), [{
    time: quarter(0),
    events: 2,
  }, { time: quarter(3), events: 2 }]);
  gdelt.files.set(gdelt.publish(quarter(5), line(6, 5)), line(7, 5));
  await assert.rejects(run(5), /published checksum/);
});

Deno.test("polling catches up on both feeds, and an outage only degrades it", async () => {
  await using db = await testDatabase();
  await using gdelt = serveGdelt();
  using folder = scratchFolder();
  const stage = quietStage();
  const settings = parseSettings({
    GDELT_URL: gdelt.url,
    EDITWIRE_DATA_DIR: folder.path,
  });
  const feed = new NewsFeed({ sql: db.sql, settings, stage }, signal);
  await feed.poll(+quarter(0));
  assert.equal(stage.report().state, "degraded");
  for (const n of [0, 1]) {
    gdelt.publish(quarter(n), line(n + 1, n));
    gdelt.publish(quarter(n), line(n + 11, n), true);
  }
  await feed.poll(+quarter(1));
  assert.equal(stage.report().state, "ok");
  assert.deepEqual((await newsVolume(db.sql, ALL)).map((q) => q.events), [
    2,
    2,
  ]);
  gdelt.requests.length = 0;
  await feed.poll(+quarter(1));
  assert.ok(
    gdelt.requests.length < 20,
    "only the last two hours are asked for again",
  );
});

testWithRealData("real files give their known figures", async () => {
  await using db = await testDatabase();
  for (
    const [name, ...figures] of [
      ["20241223120000.export.CSV", 1018, 21, 26, 223, 116],
      ["20241223121500.export.CSV", 1013, 23, 23, 215, 164],
      ["20241223123000.export.CSV", 1574, 33, 65, 349, 207],
      ["20241223124500.export.CSV", 1111, 31, 25, 238, 106],
      ["20190121220000.export.CSV.zip", 1629, 56, 36, 360, 334],
      ["20260618131500.translation.export.CSV.zip", 992, 8, 32, 439, 110],
      ["20260618133000.translation.export.CSV.zip", 1037, 7, 43, 473, 121],
    ]
  ) {
    await importNewsFile(db.sql, realFile(`gdelt/${name}`));
    const [row] = await db.sql`
      select count(*), count(*) filter (where event_day < added_at::date), count(*) - count(action_geo_fips),
        count(distinct source_url), count(*) filter (where quad_class = 4)
      from gdelt_event where to_char(added_at, 'YYYYMMDDHH24MISS') = ${
      name.slice(0, 14)
    }`.values();
    assert.deepEqual(row, figures, name);
  }
});

Deno.test("a file that a spreadsheet saved again gives the same event", async () => {
  await using db = await testDatabase();
  using folder = scratchFolder();
  const text = [",", ";", "\t"].map((mark, i) =>
    line(i + 1, 0, {
      fips: "gm",
      place: '"Bonn, Germany"',
      tone: i ? "-1,5" : -1.5,
    }).replaceAll("\t", mark)
  ).join("\r\n");
  await importNewsFile(
    db.sql,
    folder.write("a.csv", `GLOBALEVENTID,SQLDATE\n${text}`),
  );
  const rows = await db
    .sql`select country_code, action_geo_name, tone, count(*) from gdelt_event group by 1, 2, 3`
    .values();
  assert.deepEqual([...rows], [["DE", "Bonn, Germany", -1.5, 3]]);
});
