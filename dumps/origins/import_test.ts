import assert from "node:assert/strict";
import { readOriginPlaces } from "../../db/dumps/origins.ts";
import { testDatabase } from "../../testing/database.ts";
import { dumpXml } from "../../testing/dumps.ts";
import { realFile, testWithRealData } from "../../testing/real_data.ts";
import { withFile } from "../../testing/user_files.ts";
import { parseAddress } from "./address.ts";
import { importHistory } from "./import.ts";
import { openLocator } from "./locator.ts";

const TABLE = `"0","16777215","-","-","-","-","0.000000","0.000000"\r
"281470715297792","281470715298047","NA","Namibia","Khomas","Windhoek","-22.5","17.1"\r
"16777216","16777471","KR","Korea, Republic of","Seoul","Seoul","37.5","127.0"\r
"${0x20010db8n << 96n}","${
  (0x20010db9n << 96n) - 1n
}","FJ","Fiji","Central","Suva","-18.1","178.4"\r\n`;

const locatorOf = (table) => withFile(table, (path) => openLocator([path]));
const snap = (revision, user, categories) =>
  `REVISION 1 ${revision} Go_(game) 2006-01-13T08:30:45Z ${user} ${user}\nCATEGORY ${categories}\nMAIN A\nCOMMENT REVISION\nMINOR 0\nTEXTDATA 5\n\n`;

Deno.test("Addresses are placed within both ends of a range, as IPv4 or IPv6", async () => {
  const locate = await locatorOf(TABLE);
  assert.deepEqual(
    [
      "0.0.0.9",
      "1.0.0.0",
      "1.0.0.255",
      "1.0.1.0",
      "1.0.0.xxx",
      "::ffff:1.0.0.1",
      "2.0.0.7",
      "2001:DB8:0:0:0:0:0:1",
      "2001:db9::",
    ]
      .map((text) => locate(parseAddress(text))?.city),
    [
      undefined,
      "Seoul",
      "Seoul",
      undefined,
      "Seoul",
      "Seoul",
      "Windhoek",
      "Suva",
      undefined,
    ],
  );
  assert.deepEqual(
    ["host1.example.net", "1.2.3.256", "a:b"].map(parseAddress),
    [null, null, null],
  );
});

Deno.test("A table saved by a spreadsheet reads like the vendor's", async () => {
  const locate = await locatorOf(
    "ip_from;ip_to;cc\n16.777.216;16777471,0;KR;Korea;Seoul;Seoul;37,5;127\n;;\n",
  );
  assert.equal(locate(parseAddress("1.0.0.255")).lat, 37.5);
  assert.equal(locate(parseAddress("1.0.1.0")), null);
});

Deno.test("A table that cannot place anyone says why", async () => {
  await assert.rejects(
    locatorOf('"1","2","US","United States"'),
    /line 1: it has no latitude/,
  );
  await assert.rejects(
    locatorOf("2.81E+14,2.82E+14,US,U,R,C,1,2"),
    /a spreadsheet rounds/,
  );
  await assert.rejects(locatorOf("hello"), /neither a MaxMind/);
});

Deno.test("Both kinds of history are stored once, as places, and filter on whole category words", async () => {
  await using db = await testDatabase();
  const locate = await locatorOf(TABLE);
  const load = (text) =>
    withFile(text, (path) => importHistory(db.sql, path, locate));
  const cities = async (filter) =>
    (await readOriginPlaces(db.sql, filter)).map(({ city }) => city).join();
  const records = snap(1, "ip:1.0.0.1", "Board_games 日本文化") +
    snap(2, "ip:host.example.net", "") + snap(3, "Example", "") +
    snap(4, "ip:9.9.9.9", "");

  await assert.rejects(
    load(records.slice(0, -20)),
    /line 22: the record is cut short/,
  );
  assert.equal(await cities(), "");
  assert.deepEqual(await load(records), {
    revisions: 4,
    anonymous: 3,
    placed: 1,
    unplaced: 1,
    no_address: 1,
    non_article: 0,
    temporary: 0,
    stored: 1,
  });
  assert.equal((await load(records)).stored, 0);
  const { temporary } = await load(dumpXml([{
    id: 1,
    title: "A",
    revisions: [
      {
        rev: 5,
        ip: "2001:DB8::1",
        text: "[[Kategoreja:War games|A]] [[:Category:Art]]",
      },
      { rev: 6, ip: "2.0.0.1", text: "[[category: Software]]" },
      { rev: 7, user: "~2025-12345-67" },
    ],
  }]));
  assert.equal(temporary, 1);
  assert.equal(await cities({ words: ["WAR", "art"] }), "Suva");
  assert.equal(
    await cities({ words: ["games"], noWords: ["war games"] }),
    "Seoul",
  );
  assert.equal(
    await cities({ words: ["soft*", "文化", "%"] }),
    "Windhoek,Seoul",
  );
  assert.doesNotMatch(
    JSON.stringify(await db.sql`select * from wm_origin`),
    /1\.0\.0\.1|db8/i,
  );
});

testWithRealData(
  "Real tables and histories give their known places and counts",
  async () => {
    await using db = await testDatabase();
    const locate = await openLocator(
      [
        "GeoLite2-City-Test.mmdb",
        "ip2location-db11-sample.ipv4.csv",
        "ip2location-db11-sample.ipv6.csv",
      ].map((name) => realFile(`origins/${name}`)),
    );
    assert.deepEqual(locate(parseAddress("81.2.69.142")), {
      country_code: "GB",
      city: "London",
      lat: 51.5142,
      lon: -0.0931,
    });
    assert.equal(locate(parseAddress("2001:480::1")).city, "San Diego");
    assert.equal(locate(281470730267256 - 281470681743360).city, "Milan");
    for (
      const [name, ...known] of [
        ["origins/enwiki-20080103.main-head.bz2", 500, 115],
        ["origins/enwiki-20080103.main-Game_theory-restored.bz2", 133, 60],
        ["pages/enwiki-Vic-pages-meta-history.xml.bz2", 271, 74],
        ["pages/aawiki-20260101-stub-meta-history.xml.gz", 1307, 131],
        ["pages/simplewiki-content-file-export-history.xml", 33, 7],
      ]
    ) {
      const { revisions, anonymous } = await importHistory(
        db.sql,
        realFile(name),
        locate,
      );
      assert.deepEqual([revisions, anonymous], known, name);
    }
  },
);
