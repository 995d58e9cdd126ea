import assert from "node:assert/strict";
import { parquetReadObjects } from "hyparquet";
import { eventLine } from "../simulator/gdelt.ts";
import { runCli, scratchFolder } from "../testing/cli.ts";
import { nextPage } from "../testing/responses.ts";
import { testSite } from "../web/testing/site.ts";
import { importNewsFile } from "../feeds/gdelt/import.ts";
import { importPageviewFile } from "../dumps/pageviews/import.ts";
import { testDatabase } from "../testing/database.ts";

const VIEWS =
  "en.wikipedia Main_Page 1 desktop 9 A9\nen.wikipedia Main_Street 2 desktop 3 A3\nen.wikipedia Main_Street 2 mobile-web 1 A1\n";
const TOP = [{ day: "2025-03-01", rank: 1, title: "Main Street", views: 4 }];
const time = new Date("2025-03-01T12:00Z");
const NEWS = ["GM", "GM", "UK"].map((fips, i) =>
  eventLine({ id: i + 1, time, fips })
).join("");

Deno.test("imported views and news come out of top and news, and a bad file fails alone", async () => {
  await using db = await testDatabase();
  using folder = scratchFolder();
  const run = (...args) =>
    runCli(args, { DATABASE_URL: db.url, EDITWIRE_DATA_DIR: folder.path });
  const imported = await run(
    "import",
    "pageviews",
    folder.write("pageviews-20250302-user", "nonsense\n"),
    folder.write("pageviews-20250301-user", VIEWS),
  );
  assert.equal(imported.code, 1);
  assert.match(imported.stderr, /pageviews-20250302-user/);
  assert.deepEqual(
    JSON.parse(
      (await run("top", "--day", "2025-03-01", "--format", "json")).stdout,
    ),
    TOP,
  );
  await run("top", "--out", `${folder.path}/top.parquet`);
  const [row] = await parquetReadObjects({
    file: Deno.readFileSync(`${folder.path}/top.parquet`).buffer,
  });
  assert.equal(row.title, "Main Street");
  await run("import", "gdelt", folder.write("a.export.CSV", NEWS));
  assert.match(
    (await run("news", "--format", "csv")).stdout,
    /^DE,Germany,2,/m,
  );
  assert.equal((await run("import", "gdelt")).code, 2);
});

Deno.test("import gdelt reads a file in the encoding that is named", async () => {
  await using db = await testDatabase();
  using folder = scratchFolder();
  // These bytes are UTF-8 too, so nothing but the flag gives the other reading.
  const event = { id: 1, time: new Date("2025-03-01"), fips: "GM", place: "é" };
  const path = folder.write("a.export.CSV", eventLine(event));
  const { code, stderr } = await runCli(
    ["import", "gdelt", path, "--encoding", "windows-1251"],
    { DATABASE_URL: db.url },
  );
  assert.equal(code, 0, stderr);
  const [{ place }] = await db
    .sql`select action_geo_name as place from gdelt_event`;
  assert.equal(place, "Г©");
});

Deno.test("the API serves top articles and news, and names a bad parameter", async () => {
  await using site = await testSite();
  using folder = scratchFolder();
  await importPageviewFile(
    site.sql,
    folder.write("pageviews-20250301-user", VIEWS),
    { scratchFolder: folder.path, keep: 10 },
  );
  await importNewsFile(site.sql, folder.write("a.export.CSV", NEWS));
  assert.deepEqual(await site.json("/api/top"), TOP);
  assert.deepEqual(await site.json("/api/top?day=2025-03-02"), []);
  assert.match(await site.text("/api/top?format=parquet"), /^PAR1/);
  assert.deepEqual(await site.json("/api/news?by=time&country=de"), [{
    time: time.toISOString(),
    events: 2,
  }]);
  const first = await site.get("/api/news?limit=1");
  assert.equal((await first.json())[0].country_code, "DE");
  assert.equal(
    (await site.json(nextPage(first)))[0]
      .country_code,
    "GB",
  );
  for (
    const query of [
      "top?day=2025-02-30",
      "top?wiki=!",
      "news?by=x",
      "news?alert=none",
    ]
  ) {
    const response = await site.get(`/api/${query}`);
    assert.equal(response.status, 400);
    assert.match(await response.text(), new RegExp(/\?(\w+)/.exec(query)[1]));
  }
});
