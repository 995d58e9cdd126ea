import assert from "node:assert/strict";
import { readBars } from "../../db/feeds/bars.ts";
import { listMarkets } from "../../db/feeds/markets.ts";
import { runCli, scratchFolder } from "../../testing/cli.ts";
import { testDatabase } from "../../testing/database.ts";
import { importPriceFile } from "./import.ts";

const DAYS = "Date,Close\n2024-03-12,100\n2024-03-13,\n2024-03-14,102\n";

Deno.test("import prices names a series after its file, and changes nothing the second time", async () => {
  await using db = await testDatabase();
  using folder = scratchFolder();
  const args = [
    "import",
    "prices",
    folder.write("acme.csv", DAYS),
    "--country",
    "de",
    "--format",
    "json",
  ];
  const first = await runCli(args, { DATABASE_URL: db.url });
  const row = {
    symbol: "acme",
    interval: "1d",
    rows: 2,
    skipped: 1,
    changed: 2,
    first_day: "2024-03-12",
    last_day: "2024-03-14",
    last_close: 102,
  };
  assert.deepEqual(JSON.parse(first.stdout), [row]);
  assert.match(first.stderr, /the series is called acme/);
  const second = await runCli([...args, "missing.csv"], {
    DATABASE_URL: db.url,
  });
  assert.deepEqual([second.code, JSON.parse(second.stdout)], [1, [{
    ...row,
    changed: 0,
  }]]);
  const market = (await listMarkets(db.sql)).find((m) => m.symbol === "acme");
  assert.deepEqual([market.time_zone, market.tracked], [
    "Europe/Berlin",
    false,
  ]);
});

Deno.test("another series is not written over a stored one, and its file leaves nothing behind", async () => {
  await using db = await testDatabase();
  using folder = scratchFolder();
  const load = (text, options = {}) =>
    importPriceFile(db.sql, folder.write("B.csv", text), options);
  const closes = async (symbol) =>
    (await readBars(db.sql, { symbol, interval: "1d" })).map((bar) =>
      bar.close
    );
  await load(DAYS);
  const other = "Date,A,B\n2024-03-12,1,7\n";
  await assert.rejects(load(other), /looks like another series/);
  await assert.rejects(
    load("Date,Close\n2024-03-15,7\n"),
    /looks like another series/,
  );
  assert.deepEqual([await closes("A"), await closes("B")], [[], [100, 102]]);
  await load("Date,Close\n2024-03-15,103\n");
  assert.deepEqual(await closes("B"), [100, 102, 103]);
  await load(other, { replace: true });
  assert.deepEqual([await closes("A"), await closes("B")], [[1], [7]]);
});

Deno.test("markets add ties a symbol to things, and remove stops polling it", async () => {
  await using db = await testDatabase();
  const run = (line) => runCli(line.split(" "), { DATABASE_URL: db.url });
  const added = await run(
    "markets add sap.de --country DE --topic technology --article SAP --wiki de --format json",
  );
  const [{ symbol, wiki, closes_at, tracked }] = JSON.parse(added.stdout);
  assert.deepEqual([symbol, wiki, closes_at, tracked], [
    "SAP.DE",
    "dewiki",
    "17:30:00",
    true,
  ]);
  assert.equal((await run("markets add X --topic nonsense")).code, 2);
  await run("markets remove SAP.DE");
  assert.match(
    (await run("markets --country DE")).stdout,
    /SAP\.DE.*not polled/,
  );
});
