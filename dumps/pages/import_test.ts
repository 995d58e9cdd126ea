import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { countLinks } from "../../db/dumps/pages.ts";
import { writeEdits } from "../../db/edits/writes.ts";
import { readStale } from "../../db/dumps/stale.ts";
import { parseSettings } from "../../shared/settings/settings.ts";
import { serveFiles } from "../../simulator/file_server.ts";
import { scratchFolder } from "../../testing/cli.ts";
import { testDatabase } from "../../testing/database.ts";
import { dumpXml } from "../../testing/dumps.ts";
import { anEditRow } from "../../testing/edits.ts";
import { realFile, testWithRealData } from "../../testing/real_data.ts";
import { withFile } from "../../testing/user_files.ts";
import { importEach } from "./each_file.ts";
import { importPages } from "./import.ts";

const PAGES = [
  { id: 1, title: "Rīga", text: "[[Rīga]] [[Riga]] [[latvia]]" },
  { id: 2, title: "Latvia", text: "[[Rīga]] [[Riga|again]] [[Nowhere]]" },
  {
    id: 3,
    title: "Daugava",
    text: "[[Riga]] [[Latvia#Rivers]] [[Back\\slash]]",
  },
  { id: 4, title: "Riga", redirect: "Rīga", text: "#REDIRECT [[Rīga]]" },
  { id: 5, title: "Talk:Rīga", ns: 1, text: "[[Daugava]]" },
  { id: 6, title: "Back\\slash" },
];
const COUNTS = "Latvia 2, Rīga 2, Back\\slash 1, Daugava 0";

const load = (sql, xml) => withFile(xml, (path) => importPages(sql, path));

async function listed(sql, query) {
  await countLinks(sql);
  const rows = await readStale(sql, { wiki: "enwiki", limit: 10, ...query });
  return rows.map((row) => `${row.title} ${row.incoming_links}`).join(", ");
}

Deno.test("Each linking article counts once, through redirects, and a second import changes nothing", async () => {
  await using db = await testDatabase();
  await load(db.sql, dumpXml(PAGES));
  assert.equal(await listed(db.sql), COUNTS);
  assert.equal((await load(db.sql, dumpXml(PAGES))).stored, 0);
  assert.equal(await listed(db.sql, { search: "RĪ" }), "Rīga 2");
  assert.equal(await listed(db.sql, { search: "k\\" }), "Back\\slash 1");
  assert.equal(await listed(db.sql, { before: new Date("2015-01-01") }), "");
});

Deno.test("Parts imported at once add up to the whole, and a cut file leaves nothing", async () => {
  await using db = await testDatabase();
  await assert.rejects(load(db.sql, dumpXml(PAGES).slice(0, -30)), /cut short/);
  assert.equal(await listed(db.sql), "");
  await Promise.all([0, 1, 2].map(async (part) => {
    const pages = PAGES.filter(({ id }) => id % 3 === part);
    await load(
      db.sql,
      dumpXml(
        pages.map((page) => ({ ...page, time: `201${part}-01-01T00:00:00Z` })),
      ),
    );
    await countLinks(db.sql);
  }));
  assert.equal(await listed(db.sql), COUNTS);
});

Deno.test("Parts that overlap remove nothing, but a dump with a later date in its name does", async () => {
  await using db = await testDatabase();
  using folder = scratchFolder();
  await load(db.sql, dumpXml(PAGES.slice(0, 3)));
  await load(
    db.sql,
    dumpXml([...PAGES.slice(1, 5), {
      ...PAGES[5],
      time: "2015-02-01T00:00:00Z",
    }]),
  );
  assert.equal(await listed(db.sql), COUNTS);
  await importPages(
    db.sql,
    folder.write(
      "enwiki-20150301-pages-articles.xml",
      dumpXml(PAGES.slice(0, 5)),
    ),
  );
  assert.equal(await listed(db.sql), "Latvia 2, Rīga 2, Daugava 0");
});

Deno.test("A newer dump replaces links and drops deleted pages, and the older one cannot undo that", async () => {
  await using db = await testDatabase();
  const newer = PAGES.slice(0, 5).with(2, {
    id: 3,
    title: "Daugava",
    rev: 30,
    time: "2016-01-01T00:00:00Z",
    text: "[[Latvia]]",
  });
  await load(db.sql, dumpXml(PAGES));
  for (const pages of [newer, PAGES]) {
    await load(db.sql, dumpXml(pages));
    assert.equal(await listed(db.sql), "Latvia 2, Rīga 1, Daugava 0");
  }
});

Deno.test("A later edit takes an article off the list, even once that edit has expired", async () => {
  await using db = await testDatabase();
  await load(db.sql, dumpXml(PAGES));
  const edit = (title, dt, timestamp_unix) => ({
    ...anEditRow(),
    wiki: "enwiki",
    title,
    dt,
    timestamp_unix,
  });
  await writeEdits(db.sql, [
    edit("Latvia", "2024-01-01T00:00:00Z", 1704067200),
    // The dump's own revision, as the stream announced it.
    edit("Rīga", "2015-01-01T00:00:02Z", 1420070400),
  ]);
  assert.equal(await listed(db.sql, { limit: 1 }), "Rīga 2");
  await db.sql`delete from wm_edit`;
  assert.equal(await listed(db.sql, { limit: 1 }), "Rīga 2");
});

Deno.test("The newest finished dump of a range is downloaded once, in shares", async () => {
  await using db = await testDatabase();
  using folder = scratchFolder();
  const [one, two] = [dumpXml(PAGES.slice(0, 3)), dumpXml(PAGES.slice(3))];
  const hash = (algorithm, text) =>
    createHash(algorithm).update(text).digest("hex");
  const exported =
    "/other/mediawiki_content_current/enwiki/2026-03-01/xml/bzip2";
  const status = (status) =>
    JSON.stringify({
      jobs: {
        articlesdump: {
          status,
          files: { "old.xml.bz2": { sha1: hash("sha1", one) } },
        },
      },
    });
  await using server = serveFiles({
    "/enwiki/20260320/dumpstatus.json": status("in-progress"),
    "/enwiki/20260220/dumpstatus.json": status("done"),
    "/enwiki/20260220/old.xml.bz2": one,
    [`${exported}/SHA256SUMS`]: `${hash("sha256", one)}  a-p1p3.xml.bz2\n${
      hash("sha256", two)
    }  a-p4p6.xml.bz2\n`,
    [`${exported}/a-p1p3.xml.bz2`]: one,
    [`${exported}/a-p4p6.xml.bz2`]: two,
  });
  assert.match(server.origin, /^http:\/\/127\.0\.0\.1:/);
  const fetched = async (to, part) => {
    const { results, failures } = await importEach(
      {
        purpose: "pages",
        wiki: "enwiki",
        from: new Date("2026-01-01"),
        to: new Date(to),
        part,
      },
      {
        sql: db.sql,
        settings: parseSettings({
          DUMPS_URL: server.origin,
          EDITWIRE_DATA_DIR: folder.path,
        }),
        signal: new AbortController().signal,
        importFile: (path, options) => importPages(db.sql, path, options),
      },
    );
    return [...results.map(({ file }) => file), ...failures].join();
  };
  assert.match(await fetched("2026-01-31"), /No finished dump of enwiki/);
  assert.equal(await fetched("2026-02-28"), "old.xml.bz2");
  assert.equal(
    await fetched("2026-03-31", { index: 2, of: 2 }),
    "a-p4p6.xml.bz2",
  );
  assert.equal(await fetched("2026-03-31"), "a-p1p3.xml.bz2");
  assert.equal(await listed(db.sql), COUNTS);
});

testWithRealData(
  "Real dumps give their known pages, redirects, revisions and links",
  async () => {
    await using db = await testDatabase();
    for (
      const [name, ...known] of [
        ["ltgwiki-2017-pages-articles.xml.bz2", 2004, 195, 2004],
        ["bgwiki-2017-pages-articles-utf16.xml.bz2", 3, 0, 3],
        ["elwikivoyage-pages-articles-multistream.xml.bz2", 17, 0, 17],
        ["aawiki-20260101-stub-meta-history.xml.gz", 507, 19, 1307],
        ["simplewiki-content-file-export-history.xml", 2, 0, 33],
      ]
    ) {
      const { pages, redirects, revisions } = await importPages(
        db.sql,
        realFile(`pages/${name}`),
      );
      assert.deepEqual([pages, redirects, revisions], known, name);
    }
    assert.equal(
      await listed(db.sql, { wiki: "ltgwiki", limit: 3 }),
      "Latgola 114, Latveja 93, Europa 64",
    );
    const [total] = await db
      .sql`select count(*), sum(incoming_links) from wm_article where wiki = 'ltgwiki'`;
    assert.deepEqual(total, { count: 903, sum: 2601 });
  },
);
