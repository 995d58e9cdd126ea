import assert from "node:assert/strict";
import { countLinks, storePages } from "../../db/dumps/pages.ts";
import { storeOrigins } from "../../db/dumps/origins.ts";
import { nextPage } from "../../testing/responses.ts";
import { testSite } from "../testing/site.ts";

Deno.test("/api/stale pages through articles, most linked first, and names a bad parameter", async () => {
  await using site = await testSite();
  const page = (title, page_id) => ({
    wiki: "dewiki",
    page_id,
    title,
    redirect_to: null,
    last_edit: new Date(0),
    revision: 1,
    links: ["C"],
  });
  await storePages(site.sql, [["A", "B", "C"].map(page)]);
  await countLinks(site.sql);
  const first = await site.get("/api/stale?wiki=de&limit=2");
  const second = await site.get(nextPage(first));
  assert.deepEqual(
    [...await first.json(), ...await second.json()].map((row) =>
      `${row.title} ${row.incoming_links}`
    ),
    ["C 2", "A 0", "B 0"],
  );
  for (
    const [query, count] of [["search=b", 1], ["search=%25", 0], [
      "search=b&among=2",
      0,
    ], ["among=2", 2]]
  ) {
    assert.equal(
      (await site.json(`/api/stale?wiki=de&${query}`)).length,
      count,
      query,
    );
  }
  const refused = await site.get("/api/stale");
  assert.equal(refused.status, 400);
  assert.match(await refused.text(), /wiki/);
});

Deno.test("/api/origins gives clusters as rows, as GeoJSON and as a map in which names stay text", async () => {
  await using site = await testSite();
  const edit = (category, revision) => ({
    wiki: "enwiki",
    revision,
    edited_at: new Date(0),
    title: "A",
    country_code: "FJ",
    city: "<script>",
    lat: -18,
    lon: 178,
    categories: [category],
  });
  await storeOrigins(site.sql, [["War", "Art", "Art"].map(edit)]);
  const get = (query) => site.get(`/api/origins?${query}`);
  assert.deepEqual(await (await get("no_words=war")).json(), [
    {
      cluster: 1,
      lat: -18,
      lon: 178,
      edits: 2,
      share: 1,
      places: 1,
      mean_km: 0,
      city: "<script>",
      country_code: "FJ",
    },
  ]);
  assert.deepEqual(
    (await (await get("format=geojson")).json()).features[0].geometry
      .coordinates,
    [178, -18],
  );
  const map = await (await get("format=svg")).text();
  assert.match(
    map,
    /&#60;script&#62;, FJ: 3 edits[^]*before temporary accounts/,
  );
  assert.match(await (await get("k=0")).text(), /k.* must be a whole number/);
});
