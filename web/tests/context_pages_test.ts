import assert from "node:assert/strict";
import { countLinks, storePages } from "../../db/dumps/pages.ts";
import { storeOrigins } from "../../db/dumps/origins.ts";
import { storePageviews } from "../../db/dumps/pageview_writes.ts";
import { importNewsFile } from "../../feeds/gdelt/import.ts";
import { eventLine } from "../../simulator/gdelt.ts";
import { scratchFolder } from "../../testing/cli.ts";
import { editsFrom, storeAndDetect } from "../../testing/spikes.ts";
import { HOSTILE } from "../testing/hostile.ts";
import {
  checkPage,
  download,
  drawnIn,
  pageTest,
  shows,
} from "../testing/pages.ts";

const rowsOf = async (page, name) =>
  JSON.parse((await download(page, `JSON of ${name}`)).text);

async function assertPicture(page, name) {
  const { bytes } = await download(page, `PNG of ${name}`);
  assert.equal(new TextDecoder().decode(bytes.slice(1, 4)), "PNG");
}

pageTest(
  "a search leads to an article's timeline across languages",
  async (page, site) => {
    await storeAndDetect(site.sql, [
      ...editsFrom(0, 20, 1, { title: HOSTILE, comment: HOSTILE }),
      ...editsFrom(5, 3, 1, { wiki: "jawiki", title: "能登半島地震" }),
    ]);
    await page.goto("/articles");
    await page.getByRole("searchbox").fill("ONERROR مصر");
    await page.getByRole("button", { name: "Search" }).click();
    await shows(page, "section[aria-label=Articles] td", /^<img/);
    await checkPage(page);
    await page.getByRole("link", { name: HOSTILE }).click();
    await shows(page, ".figures", /Edits\s+23\s+Languages\s+2\s+Alerts\s+1/);
    await checkPage(page);
    const drawn = Map.groupBy(await rowsOf(page, "Edits in"), (r) => r.series);
    assert.deepEqual(
      [...drawn].map(([name, rows]) => [
        name,
        rows.reduce((sum, { value }) => sum + value, 0),
      ]),
      [["All languages", 23], ["English", 20], ["Japanese", 3]],
    );
    const address = encodeURI("https://ja.m.wikipedia.org/wiki/能登半島地震");
    for (const search of ["Q1", address]) {
      const query = new URLSearchParams({ search });
      assert.match(await site.text(`/articles?${query}`), /All languages/);
    }
    assert.doesNotMatch(await site.text("/articles?item=Q1"), /No data from/);
    await site
      .sql`insert into wm_expired_day select distinct dt::date from wm_edit`;
    assert.match(await site.text("/articles?item=Q1"), /No data from/);
  },
);

pageTest(
  "News ranks countries and event types, and shows a missing file as a gap",
  async (page, site) => {
    using folder = scratchFolder();
    const lines = [[0, "JA", "190"], [0, "JA", "190"], [30, "FR", "010"]].map((
      [minute, fips, code],
      i,
    ) =>
      eventLine({
        id: i + 1,
        time: new Date(Date.UTC(2026, 2, 1, 12, minute)),
        fips,
        code,
      })
    );
    await importNewsFile(
      site.sql,
      folder.write("a.export.CSV", lines.join("")),
    );
    await page.goto("/news");
    await shows(
      page,
      "[aria-label='Top countries'] tbody",
      /^Japan\s+2\s+66.7%/,
    );
    await checkPage(page);
    await shows(
      page,
      "[aria-label='Latest stories'] td",
      /^France: public statement news\.example$/,
    );
    const volume = await rowsOf(page, "World");
    assert.deepEqual(volume.map(({ value }) => value), [2, null, 1]);
    await page.getByRole("link", { name: "France", exact: true }).click();
    await shows(
      page,
      "[aria-label='Event types'] tbody",
      /^public statement\s+1/,
    );
  },
);

pageTest(
  "Most read shows ranks changing, and a missing day as a gap",
  async (page, site) => {
    const days = {
      "2026-03-01": ["A", "B"],
      "2026-03-03": ["A", HOSTILE],
      "2026-03-04": [HOSTILE, "A", "C"],
    };
    await storePageviews(site.sql, async (writer) => {
      await writer.save(
        Object.entries(days).map(([day, titles]) => ({
          wiki: "enwiki",
          day,
          agent: "user",
          kind: "daily",
          hour: -1,
          views: 1000,
          cutoff: 0,
          titles,
          title_views: titles.map((_, i) => 90 - i),
          title_buckets: [],
        })),
      );
    });
    await page.goto("/top?days=4");
    await checkPage(page);
    assert.equal((await drawnIn(page.locator(".plots")))[0].shadings, 1);
    assert.deepEqual(
      (await rowsOf(page, "Most read")).map((
        r,
      ) => [r.title, r.rank_day_before]),
      [[HOSTILE, 2], ["A", 1], ["C", null]],
    );
    await assertPicture(page, "Top 20");
    await page.locator(".plots").press("Home");
    await shows(page, ".tooltip", /^A\s+2026-03-01\s+No. 1\s+Views\s+90$/);
    await page.keyboard.press("Enter");
    await page.waitForURL(/day=2026-03-01/);
  },
);

pageTest(
  "Stale plots age against links, searches, and drops an article edited live",
  async (page, site) => {
    await storePages(site.sql, [
      ["Atlas", "Ölberg", HOSTILE].map((title, i) => ({
        wiki: "enwiki",
        page_id: i + 1,
        title,
        redirect_to: null,
        last_edit: new Date(Date.UTC(2010 + i, 0)),
        revision: 1,
        links: ["Atlas"],
      })),
    ]);
    await countLinks(site.sql);
    await page.goto("/stale");
    await shows(page, "tbody tr", /^Atlas\s+2010-01-01\s+2$/);
    await checkPage(page);
    assert.equal((await drawnIn(page.locator(".plots")))[0].points, 3);
    await site.write([{ title: "Atlas" }]);
    await page.locator("main").getByRole("searchbox").fill("L");
    await page.getByRole("button", { name: "Apply" }).click();
    await page.waitForURL(/search=L/);
    const rows = await rowsOf(page, "Stale list");
    assert.deepEqual(rows.map(({ title }) => title), [HOSTILE, "Ölberg"]);
  },
);

pageTest(
  "Origins maps clusters, filters by category, and says what it covers",
  async (page, site) => {
    const places = [["FJ", -18, 178, "War"], ["FR", 49, 2, "Art"]];
    await storeOrigins(site.sql, [
      places.map(([country_code, lat, lon, category], revision) => ({
        wiki: "enwiki",
        revision,
        edited_at: new Date(0),
        title: "A",
        city: HOSTILE,
        categories: [category],
        ...{ country_code, lat, lon },
      })),
    ]);
    await page.goto("/origins");
    await shows(
      page,
      ".page-head",
      /only edits from before temporary accounts/,
    );
    assert.equal(await page.locator(".centre").count(), 2);
    await checkPage(page);
    await assertPicture(page, "Origins");
    await page.getByLabel("and none of").fill("war");
    await page.getByRole("button", { name: "Apply" }).click();
    await page.waitForURL(/no_words=war/);
    const { features } = JSON.parse((await download(page, "GeoJSON")).text);
    assert.deepEqual(features.map((f) => f.geometry.coordinates), [[2, 49]]);
  },
);
