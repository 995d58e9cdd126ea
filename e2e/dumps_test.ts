import assert from "node:assert/strict";
import { runCli, scratchFolder } from "../testing/cli.ts";
import { testDatabase } from "../testing/database.ts";
import { dumpXml } from "../testing/dumps.ts";

const DUMP = dumpXml([
  {
    id: 1,
    title: "Chess",
    ip: "1.0.0.1",
    text: "[[Waterloo]] [[Category:War games]]",
  },
  { id: 2, title: "Waterloo", ip: "2.0.0.1", text: "[[Category:War]]" },
]);
const TABLE =
  "16777216,16777471,KR,Korea,Seoul,Seoul,37.5,127\n33554432,33554687,FJ,Fiji,Central,Suva,-18.1,178.4\n";

Deno.test("One dump feeds stale and origins, and a cut file beside it is named", async () => {
  await using db = await testDatabase();
  using folder = scratchFolder();
  const run = (...args) =>
    runCli(args, { DATABASE_URL: db.url, EDITWIRE_DATA_DIR: folder.path });
  const dump = folder.write("dump.xml", DUMP);

  const imported = await run(
    "import",
    "pages",
    folder.write("cut.xml", DUMP.slice(0, -20)),
    dump,
  );
  assert.equal(imported.code, 1);
  assert.match(imported.stderr, /cut\.xml: .*cut short/);
  assert.deepEqual(
    JSON.parse(
      (await run(
        "stale",
        "--wiki",
        "enwiki",
        "--limit",
        "1",
        "--format",
        "json",
      )).stdout,
    ),
    [
      {
        title: "Waterloo",
        last_edit: "2015-01-01T00:00:00.000Z",
        incoming_links: 1,
      },
    ],
  );

  await run(
    "import",
    "history",
    dump,
    "--geo",
    folder.write("table.csv", TABLE),
  );
  const origins = await run(
    "origins",
    "--words",
    "war",
    "art",
    "--no-words",
    "games",
    "-k",
    "2",
    "--format",
    "geojson",
  );
  assert.deepEqual(
    JSON.parse(origins.stdout).features.map((f) => f.geometry.coordinates),
    [[178.4, -18.1]],
  );
  assert.match(origins.stderr, /only edits from before temporary accounts/);
});
