import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { topArticles, viewedDays } from "../../db/dumps/pageviews.ts";
import { parseSettings } from "../../shared/settings/settings.ts";
import { serveFiles } from "../../simulator/file_server.ts";
import { scratchFolder } from "../../testing/cli.ts";
import { testDatabase } from "../../testing/database.ts";
import { realFile, testWithRealData } from "../../testing/real_data.ts";
import { articleTest } from "./articles.ts";
import { importPageviewFile } from "./import.ts";
import { wikiOfHourlyCode } from "./names.ts";
import { importPageviewRange } from "./range.ts";

function withStore(check) {
  return async () => {
    await using db = await testDatabase();
    using folder = scratchFolder();
    const read = (path, more) =>
      importPageviewFile(db.sql, path, {
        scratchFolder: folder.path,
        keep: 1000,
        ...more,
      });
    await check({
      sql: db.sql,
      folder,
      read,
      load: (name, content, more) =>
        read(folder.write(`pageviews-${name}`, content), more),
      top: async (wiki, day, more) =>
        (await topArticles(db.sql, {
          wiki,
          from: day,
          to: day,
          limit: 20,
          ...more,
        })).map((row) => `${row.title} ${row.views}`),
    });
  };
}

Deno.test("main pages and namespaces are left out by each wiki's own names", () => {
  for (
    const [wiki, kept, left] of [
      [
        "enwiki",
        "Main Street|Star Trek: Picard|Re:Zero|Portada|Datei:X|100% Love|Portal 2",
        "Main Page|-|Special:Search|User talk:A|WP:RS|File%3AA.svg",
      ],
      ["afwiki", "1974", "Tuisblad|Spesiaal:Soek"],
      ["rmwiki", "Obergesteln", "Datoteca:A.JPG|Discussiun:Obergesteln"],
      ["thwiki", "ประเทศไทย", "หน้าหลัก|พิเศษ:ค้นหา"],
      ["dewikivoyage", "Bern", "Hauptseite|Wikivoyage:Lounge|Spezial:Suche"],
    ]
  ) {
    assert.deepEqual(
      `${kept}|${left}`.split("|").filter(articleTest(wiki)),
      kept.split("|"),
    );
  }
});

Deno.test("an hourly code's .m is mobile, except on Wikimedia's own sites", () => {
  assert.deepEqual(
    [
      "en",
      "en.m",
      "en.m.d",
      "commons.m",
      "commons.m.m",
      "zh-min-nan.m",
      "www.wd",
      '""',
    ].map(wikiOfHourlyCode),
    [
      "enwiki",
      "enwiki",
      "enwiktionary",
      "commonswiki",
      "commonswiki",
      "zh_min_nanwiki",
      "wikidatawiki",
      null,
    ],
  );
});

Deno.test(
  "rows are summed in any order, however the file was saved",
  withStore(async ({ load, top }) => {
    const text = String.raw`en.wikipedia 1984 7 desktop 3 A3
en.wikipedia "\"Heroes\"" null desktop 2 B2
de.wikipedia 1984 7 desktop 9 A9
en.wikipedia "Heroes" mobile-web 2 B2
en.wikipedia 1984 mobile-app 2 X2
en.wikipedia Été_1 8 desktop 4 A4`;
    const saved = [
      text,
      `\ufeff${text.replaceAll("\n", " \r\n\r\n")}`,
      text.replaceAll(" ", "\t"),
      gzipSync(text),
      Buffer.from(`\ufeff${text}`, "utf16le"),
    ];
    for (const [i, content] of saved.entries()) {
      await load(`2024010${i + 1}-user`, content);
      assert.deepEqual(await top("enwiki", `2024-01-0${i + 1}`), [
        "1984 5",
        '"Heroes" 4',
        "Été 1 4",
      ]);
    }
  }),
);

Deno.test(
  "hourly, monthly and daily files of one day never add up",
  withStore(async ({ sql, load, top }) => {
    await Promise.all(
      [1, 2].flatMap(
        () => [
          load("20240128-060000", "en A 1 0\nen.m A 2 0\n"),
          load("20240129-000000", "en A 4 0\n"),
        ],
      ),
    );
    assert.deepEqual(await top("enwiki", "2024-01-28"), ["A 7"]);
    assert.equal((await viewedDays(sql, { wiki: "enwiki" }))[0].hours, 2);
    await load("202401-user", "en.wikipedia A 1 desktop 30 \\20_10\n");
    assert.deepEqual(await top("enwiki"), ["A 20", "A 10"]);
    await load("20240128-user", "en.wikipedia A 1 desktop 21 A21\n");
    await load("20240128-automated", "en.wikipedia A 1 desktop 500 A500\n");
    assert.equal(
      (await load("20240128-user", "en.wikipedia A 1 desktop 2 A2\n")).stored,
      0,
    );
    assert.deepEqual(await top("enwiki"), ["A 21", "A 10"]);
  }),
);

Deno.test(
  "a day of hourly files ranks exactly, however few articles each hour lists",
  withStore(async ({ sql, load, top }) => {
    const row = fc.tuple(
      fc.constantFrom(..."ABCDEFGHIJ"),
      fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 90 })),
    );
    const hours = fc.array(
      fc.array(row, { minLength: 1, maxLength: 25, size: "max" }),
      { minLength: 1, maxLength: 4 },
    );
    await fc.assert(
      fc.asyncProperty(
        hours,
        fc.integer({ min: 1, max: 4 }),
        async (files, keep) => {
          await sql`delete from pageview_source`;
          const totals = {};
          for (const [hour, rows] of files.entries()) {
            await load(
              "x",
              rows.map(([title, views]) => `en ${title} ${views} 0\n`).join(""),
              { day: "2024-01-01", hour, keep },
            );
            for (const [title, views] of rows) {
              totals[title] = (totals[title] ?? 0) + views;
            }
          }
          const expected = Object.entries(totals).sort((a, b) =>
            b[1] - a[1] || a[0].localeCompare(b[0])
          ).map((e) => e.join(" "));
          for (const limit of [1, 2, 3, 20]) {
            assert.deepEqual(
              await top("enwiki", "2024-01-01", { limit }),
              expected.slice(0, limit),
            );
          }
        },
      ),
      { seed: 6, numRuns: 20 },
    );
  }),
);

Deno.test(
  "rows that spill to disk are still summed",
  withStore(async ({ load, top }) => {
    const rows = Array.from(
      { length: 30_000 },
      (_, i) => `en.wikipedia ${i % 3 ? `T${i}` : "Often"} 1 desktop 1 A1\n`,
    );
    await load("20240101-user", rows.join(""), { keep: 3 });
    assert.deepEqual(await top("enwiki"), ["Often 10000", "T1 1", "T10 1"]);
  }),
);

Deno.test(
  "a cut or foreign file is refused and leaves nothing",
  withStore(async ({ load, top }) => {
    const text = "en.wikipedia A 1 desktop 25 A10B15\n".repeat(50);
    for (
      const [content, reason] of [
        [text.slice(0, -2), /cut short in line 50/],
        [text.slice(0, -12), /cut short in line 50/],
        [gzipSync(text).subarray(0, -9), /cut short/],
        ["en A 1 0\n", /not a daily/],
        ["en.wikipedia A 1 desktop 1 _1\n", /--month/],
        ["", /empty/],
      ]
    ) await assert.rejects(load("20240101-user", content), reason);
    await assert.rejects(load("undated", text), /--day/);
    assert.deepEqual(await top("enwiki"), []);
  }),
);

Deno.test(
  "a range resumes, names what is missing, and downloads nothing twice",
  withStore(async ({ sql, folder, top }) => {
    const file = gzipSync("en A 3 0\n");
    const month = "/other/pageviews/2024/2024-02";
    await using server = serveFiles({
      [`${month}/pageviews-20240201-000000.gz`]: file,
      [`${month}/md5sums.txt`]: `${
        createHash("md5").update(file).digest("hex")
      }  pageviews-20240201-000000.gz\n`,
    });
    server.cuts = [1000, 10];
    const warnings = [];
    const run = () =>
      Array.fromAsync(importPageviewRange({
        sql,
        settings: parseSettings({
          DUMPS_URL: server.origin,
          EDITWIRE_DATA_DIR: folder.path,
        }),
        signal: new AbortController().signal,
        scratchFolder: folder.path,
        keep: 10,
        kind: "hourly",
        agent: "user",
        from: new Date("2024-01-31T23:00Z"),
        to: new Date("2024-02-01T00:00Z"),
        onFile() {},
        onWarning: (w) => warnings.push(w),
      }));
    assert.equal((await run()).length, 1);
    assert.deepEqual(warnings, [
      "pageviews-20240201-010000.gz is not published, or not yet",
    ]);
    assert.equal((await run()).length, 0);
    assert.deepEqual(await top("enwiki", "2024-01-31"), ["A 3"]);
  }),
);

testWithRealData(
  "real files give their known figures",
  withStore(async ({ read, top }) => {
    for (
      const [name, rows, views, hints] of [
        ["pageviews-20230320-user.bz2", 12, 16],
        ["pageviews-20230321-user.bz2", 7, 8],
        ["pageviews-20230322-user.bz2", 3, 3],
        ["pageviews-20230323-user.bz2", 0, 0],
        ["pageviews-20230324-user.bz2", 6, 13],
        ["pageviews-20240803-060000.gz", 750, 2323],
        ["complete-2021-automated-head.txt", 1000, 1567, { day: "2021-01-01" }],
        ["complete-daily-odd-rows.txt", 42, 1115, { day: "2021-01-02" }],
        ["complete-2011-user-5-columns.txt", 5, 7, { day: "2011-12-01" }],
        ["complete-monthly-ar-quoted-titles.txt", 22, 112, {
          month: "2025-07",
        }],
      ]
    ) {
      const result = await read(realFile(`pageviews/${name}`), hints);
      assert.deepEqual([result.rows, result.views], [rows, views], name);
    }
    assert.deepEqual(await top("dewiki", "2023-03-24"), ["Obergesteln 8"]);
    assert.deepEqual(await top("enwiki", "2021-01-02", { limit: 2 }), [
      "%s 990",
      "& 47",
    ]);
    assert.deepEqual(await top("enwiki", "2024-08-03", { limit: 2 }), [
      "World record progression 50 metres freestyle 330",
      "Samantha Mathis 82",
    ]);
    assert.deepEqual(
      await top("afwiki", "2021-01-01", { limit: 1, agent: "automated" }),
      ["1974 19"],
    );
    const quotes = (await top("arwiki")).filter((row) => /^" \d+$/.test(row));
    assert.equal(
      quotes.reduce((sum, row) => sum + Number(row.slice(2)), 0),
      33,
    );
  }),
);

Deno.test(
  "titles that are not UTF-8 come with a warning",
  withStore(async ({ load }) => {
    const warnings = [];
    await load(
      "20240101-user",
      Buffer.from("de.wikipedia Zürich 7 desktop 3 A3\n", "latin1"),
      {
        onWarning: (warning) => warnings.push(warning),
      },
    );
    assert.match(warnings.join(), /not UTF-8, such as "Z\ufffdrich"/);
  }),
);
