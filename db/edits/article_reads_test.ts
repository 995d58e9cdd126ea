import assert from "node:assert/strict";
import { HOUR } from "../../shared/time/time.ts";
import { testDatabase } from "../../testing/database.ts";
import { anEditRow } from "../../testing/edits.ts";
import { readArticle, readEditions } from "./article_history.ts";
import { searchArticles } from "./article_search.ts";
import { readCountryPages } from "../counts/country_pages.ts";
import { writeEdits } from "./writes.ts";

const START = Date.UTC(2026, 2, 1);
const PERIOD = { from: new Date(START), to: new Date(START + 24 * HOUR) };

/** One edit an hour, in the order given. */
const store = (sql, edits) =>
  writeEdits(
    sql,
    edits.map(({ qid = null, ...fields }, i) =>
      anEditRow({
        dt: new Date(START + i * HOUR).toISOString(),
        placement: { page_qid: qid },
        ...fields,
      })
    ),
  );

Deno.test("search finds any title by its start, and recent ones by their words, in any case or script", async () => {
  await using db = await testDatabase();
  await store(db.sql, [
    { title: "Bank of Japan" },
    { title: "Bank of Japan" },
    { title: "Bank" },
    { title: "NATO" },
    { title: "World Bank" },
    { title: "Война и мир", wiki: "ruwiki" },
    { title: "能登半島地震", wiki: "jawiki" },
    { title: "C++ (100%)" },
  ]);
  const titles = async (search, options) =>
    (await searchArticles(db.sql, { search, limit: 10, ...options }))
      .map(({ title }) => title);
  assert.deepEqual(await titles("bank"), [
    "Bank",
    "Bank of Japan",
    "World Bank",
  ]);
  assert.deepEqual(await titles("bank", { latest: 0 }), [
    "Bank",
    "Bank of Japan",
  ]);
  assert.deepEqual(await titles("bank_of japan", { latest: 0 }), [
    "Bank of Japan",
  ]);
  assert.deepEqual(await titles("nato", { latest: 0 }), ["NATO"]);
  assert.deepEqual(await titles("МИР война"), ["Война и мир"]);
  assert.deepEqual(await titles("地震"), ["能登半島地震"]);
  assert.deepEqual(await titles("地震", { wiki: "enwiki" }), []);
  assert.deepEqual(await titles("+ (100%"), ["C++ (100%)"]);
  for (const nothing of [".*", "\\", "[", "_", `"{',}`]) {
    assert.deepEqual(await titles(nothing), [], nothing);
  }
});

Deno.test("a short list of matches is the start of a long one", async () => {
  await using db = await testDatabase();
  const titles = Array.from(
    { length: 250 },
    (_, i) => ({ title: `Old bank ${1000 + i}` }),
  );
  await store(db.sql, [...Array(5).fill(titles.at(-1)), ...titles]);
  const [first] = await searchArticles(db.sql, {
    search: "bank",
    limit: 1,
    latest: 250,
  });
  assert.deepEqual([first.title, first.edits], ["Old bank 1249", 6]);
});

Deno.test("a subject's edits include those from before its articles had the item", async () => {
  await using db = await testDatabase();
  await store(db.sql, [
    { title: "Beben", wiki: "dewiki" },
    { title: "Beben", wiki: "dewiki", qid: "Q1", bot: true, user: "Bot" },
    { title: "Quake", qid: "Q1" },
    { title: "Quake" },
    { title: "Quake" },
    { title: "Other" },
  ]);
  const subject = await readArticle(db.sql, { wiki: "enwiki", title: "Quake" });
  assert.equal(subject.page_qid, "Q1");
  const editions = await readEditions(db.sql, subject, PERIOD, 24 * HOUR);
  assert.deepEqual(editions.map((e) => [e.title, e.editors, e.steps]), [
    ["Quake", 1, [[START, 3]]],
    ["Beben", 1, [[START, 2]]],
  ]);
});

Deno.test("a country's pages are ranked by people, include shared ones, and say when edits were left unread", async () => {
  await using db = await testDatabase();
  const war = { qid: "Q1", countries: ["RU", "UA"], topics: ["war"] };
  await store(db.sql, [
    { ...war, title: "War", user: "A" },
    { ...war, title: "War", user: "B" },
    { ...war, title: "Krieg", wiki: "dewiki", user: "A" },
    ...Array(4).fill({ title: "Kyiv", countries: ["UA"] }),
    { title: "Lviv", countries: ["UA"], bot: true },
  ]);
  const read = async (options) => {
    const query = { country: "UA", topic: "all", limit: 5, ...PERIOD };
    const found = await readCountryPages(db.sql, { ...query, ...options });
    const names = found.pages.map((p) =>
      `${p.title} ${p.editors} ${p.edits} ${p.languages}`
    );
    return [names, found.since];
  };
  assert.deepEqual(await read(), [["War 2 3 2", "Kyiv 1 4 1"], null]);
  assert.deepEqual(await read({ topic: "war" }), [["War 2 3 2"], null]);
  assert.deepEqual(await read({ mostEdits: 3 }), [
    ["Kyiv 1 3 1"],
    new Date(START + 4 * HOUR),
  ]);
  const early = { to: new Date(START + 3 * HOUR), mostEdits: 1 };
  assert.deepEqual(await read(early), [
    ["Krieg 1 1 1"],
    new Date(START + 2 * HOUR),
  ]);
});
