import assert from "node:assert/strict";
import { testSite } from "../testing/site.ts";

Deno.test("a few pages' histories are told that regional alerts do not apply, and not to wait", async () => {
  await using site = await testSite();
  await site.write([{ dt: "2020-01-01T10:00:00Z" }]);
  assert.match(await site.text("/alerts"), /still learning/);
  await site.write(
    ["2020-02-01", "2020-03-01"].map((day) => ({ dt: `${day}T10:00:00Z` })),
  );
  for (const path of ["/alerts", "/status"]) {
    const html = await site.text(path);
    assert.match(html, /Regional alerts do not apply/, path);
    assert.doesNotMatch(html, /still learning/i, path);
  }
  await site.write([{ title: "Later", dt: "2026-03-01T10:00:00Z" }]);
  assert.match(
    await site.text("/articles?title=Example"),
    /value="2020-01-01"[^]*value="2020-03-01"/,
    "an article whose edits ended long ago opens on their dates",
  );
});

Deno.test("an edit without sizes shows none, and one that changed nothing shows zero", async () => {
  await using site = await testSite();
  const shown = async () => [
    /Change in bytes">([^<]*)/.exec(await site.text("/"))?.[1].trim(),
    /<td[^>]*>(–|0)<\/td>/.exec(await site.text("/articles?title=Example"))
      ?.[1],
  ];
  await site.write([{ length: undefined }]);
  assert.deepEqual(await shown(), [undefined, "–"]);
  assert.doesNotMatch(
    await site.text("/questions?question=active-editors"),
    /Bytes added/,
  );
  await site.write([{
    dt: "2026-03-01T12:00:30Z",
    length: { old: 5, new: 5 },
  }]);
  assert.deepEqual(await shown(), ["0", "0"]);
});

Deno.test("a search of stale articles says when it stopped short, and offers the rest", async () => {
  await using site = await testSite();
  await site.sql`
    insert into wm_article select 'enwiki', 'Page ' || n, '2010-01-01', 30000 - n from generate_series(1, 25001) as n`;
  const first = await site.text("/stale?search=page+25001");
  assert.match(first, /Only the 25,000 most linked[^]*No article matches/);
  const all = await site.text(
    /href="(\/stale\?[^"]*among=all)"/.exec(first)[1].replaceAll("&amp;", "&"),
  );
  assert.match(all, /<bdi>Page 25001</);
  assert.doesNotMatch(all, /Only the/);
});
