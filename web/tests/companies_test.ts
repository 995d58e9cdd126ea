import assert from "node:assert/strict";
import { saveBars } from "../../db/feeds/bars.ts";
import { saveMarket } from "../../db/feeds/markets.ts";
import { saveEditing, saveViews } from "../../db/watch/days.ts";
import { saveWatched } from "../../db/watch/lists.ts";
import { judgeReadership } from "../../feeds/companies/readership.ts";
import { entryOf } from "../../feeds/watch/things.ts";
import {
  MAKER,
  QUOTE,
  storeAlert,
  storeBulletin,
} from "../../outputs/testing/rows.ts";
import { readSpikes } from "../../db/spikes/reads.ts";
import { revisionUrl } from "../../shared/domain/addition.ts";
import { HOUR } from "../../shared/time/time.ts";
import { aDay } from "../../testing/bars.ts";
import { pastCloses, pastDays } from "../../testing/companies.ts";
import { nextPage } from "../../testing/responses.ts";
import { api } from "../routes/api/companies.ts";
import { loadPrecedents } from "../server/companies/precedents.ts";
import { HOSTILE } from "../testing/hostile.ts";
import { checkPage, pageTest, shows } from "../testing/pages.ts";
import { testSite } from "../testing/site.ts";

const NEW_YORK = {
  currency: "USD",
  time_zone: "America/New_York",
  opens_at: "09:30",
  closes_at: "16:00",
};

/** Boeing with a price and a bulletin, TSMC with a day of unusual readership, and a quiet firm. */
async function fill(sql) {
  await sql`
    insert into wm_company (qid, name, symbol, symbols, country_code) values
      ('Q66', 'Boeing', 'BA', '{BA}', 'US'), ('Q7', 'TSMC', '2330.TW', '{2330.TW,TSM}', 'TW'),
      ('Q8', ${HOSTILE}, 'AAA', '{AAA}', 'US')`;
  await sql`
    insert into wm_company_history (qid, wiki, title, progress)
    values ('Q66', 'enwiki', 'Boeing', 1), ('Q7', 'enwiki', 'TSMC', 1)`;
  const held = { AAA: "Q8", BA: "Q66", TSM: "Q7" };
  await saveWatched(sql, "default", [
    ...Object.entries(held).map(([symbol, page_qid]) =>
      entryOf("symbol", symbol, { page_qid })
    ),
    entryOf("country", "JP", { label: "Japan" }),
  ]);
  await saveMarket(sql, { symbol: "BA", ...NEW_YORK });
  await saveBars(sql, "BA", pastCloses(400));
  for (const [qid, peak] of [["Q66", 0], ["Q7", 9000]]) {
    const days = pastDays(400);
    await saveViews(
      sql,
      qid,
      judgeReadership(
        days.map((day, i) => ({
          day,
          views: i === 397 && peak || 900 + i * i % 200,
        })),
      ),
    );
    await saveEditing(
      sql,
      qid,
      days.map((day, i) => ({
        day,
        edits: 4,
        human_edits: 4,
        editors: i * i % 5,
      })),
    );
  }
  await storeBulletin(sql, { dt: new Date(Date.now() - HOUR) });
  await storeAlert(sql, { title: "Quake" });
}

pageTest(
  "/watch puts the newest news first, keeps a visitor's list, and leads to a company",
  async (page, site) => {
    await fill(site.sql);
    const order = () =>
      page.locator(".holding-name :is(a, strong)").allInnerTexts();
    await page.goto("/watch");
    assert.deepEqual(await order(), ["BA", "TSM", "AAA"]);
    await shows(
      page,
      "li.holding",
      /USD[^]*readers[^]*maker of Example 100[^]*grounded/,
    );
    await shows(
      page,
      "li.holding:nth-child(2)",
      /Unusual readership\s*9,000 readers/,
    );
    await shows(page, ".tellings", /Quake/);
    await checkPage(page);

    await page.getByRole("textbox").fill("tsm, m&m.ns");
    await page.getByRole("button", { name: "Show" }).click();
    await page.waitForURL("/watch?symbol=TSM%2CM%26M.NS");
    await shows(page, ".store-list code", /watch add TSM "M&M\.NS"$/);
    await page.goto("/watch?symbol=BA");
    await page.getByRole("link", { name: "Your own list" }).waitFor();
    await page.goto("/watch", { waitUntil: "commit" });
    await page.waitForURL(/symbol=TSM/);
    await shows(page, "li.holding:nth-child(2)", /M&M\.NS[^]*not met it yet/);
    assert.equal((await site.sql`select from wm_watch`).length, 4);

    await page.getByRole("link", { name: "default" }).click();
    await page.getByRole("link", { name: "BA", exact: true }).click();
    await shows(page, "h1", /Boeing\s+BA/);
    await shows(page, ".tellings", /grounded/);
    await shows(page, ".verdict", /No evidence/i);
    await checkPage(page);
  },
);

Deno.test("a headline that is also a bulletin is quoted once", async () => {
  await using site = await testSite();
  const { sql } = site;
  await fill(sql);
  const [bulletin] = await sql`select * from wm_bulletin`;
  const { wiki, title, rev_id, dt, sources } = bulletin;
  await storeAlert(sql, {
    ...MAKER,
    country_codes: ["US"],
    title,
    detected_at: new Date(+dt - HOUR),
    ended_at: dt,
    headline: QUOTE,
    headline_detail: {
      wiki,
      title,
      rev_id,
      dt,
      sources,
      sourced: true,
      url: revisionUrl(bulletin),
    },
  });
  for (const path of ["/watch", "/companies/BA", "/briefing"]) {
    const text = await site.text(path);
    assert.equal(text.split(QUOTE).length - 1, 1, path);
    assert.match(text, /\/alerts\/alert-/, path);
  }
  await sql`update wm_spike set ended_at = null`;
  await storeBulletin(sql, { text: "Later news." });
  assert.match(await site.text("/companies/BA"), /Open alert[^]*Later news/);
  await storeBulletin(sql, { text: "A hoax.", sources: [], standing: false });
  assert.match(await site.text("/watch"), /Later news/);
});

Deno.test("companies are served by any listing, and alerts have precedents", async (t) => {
  await using site = await testSite();
  const { sql } = site;
  await fill(sql);

  await t.step("the API", async () => {
    const all = await site.json("/api/companies?list=default");
    assert.deepEqual(api.response.parse(all), all);
    assert.deepEqual(all.map((c) => c.symbol), ["2330.TW", "AAA", "BA"]);
    assert.equal(all[0].unusual_day, pastDays(3)[0]);
    assert.equal(all[2].price, pastCloses(400).at(-1).close);
    const [found] = await site.json("/api/companies?symbol=tsm");
    assert.deepEqual([found.qid, found.lists], ["Q7", ["default"]]);
    const first = await site.get("/api/companies?country=US&limit=1");
    assert.equal((await first.json())[0].symbol, "AAA");
    assert.equal((await site.json(nextPage(first)))[0].symbol, "BA");
  });

  await t.step(
    "what is unknown is refused, and what is bare says so",
    async () => {
      const pages = {
        "/companies/tsm": [200, /no prices/],
        "/companies/AAA": [200, /waits its turn/],
        "/companies/%5EGSPC": [200, /S&amp;P 500/],
        "/companies/NONE": [404, /watch add NONE/],
        "/watch?list=none": [404, /no such list/],
        "/watch?symbol=%3Cb%3E": [400, /must be tickers/],
        "/api/companies?list=none": [400, /must be among default/],
      };
      for (const [path, [status, words]] of Object.entries(pages)) {
        const response = await site.get(path);
        assert.match(await response.text(), words, path);
        assert.equal(response.status, status, path);
      }
    },
  );

  await t.step(
    "each earlier story gives one move, against the index",
    async () => {
      const days = ["02", "03", "04"].map((day) => `2020-03-${day}`);
      await saveBars(
        sql,
        "BA",
        [100, 90, 91].map((close, i) => aDay(days[i], close)),
      );
      await saveBars(
        sql,
        "^GSPC",
        [100, 98, 98].map((close, i) => aDay(days[i], close)),
      );
      const on = (time, fields) =>
        storeAlert(sql, {
          detected_at: new Date(time),
          symbols: ["BA"],
          symbol_links: [{ symbol: "BA", qid: "Q66", name: "Boeing" }],
          ...fields,
        });
      await on("2020-03-03T10:00Z", { id: "first" });
      await on("2020-03-04T10:00Z", { story_id: "first" });
      await on("2020-03-20T10:00Z", { id: "own" });
      await on("2020-03-20T11:00Z", { id: "asked", story_id: "own" });
      await on("2020-04-01T10:00Z");
      const asked = (await readSpikes(sql, { limit: 10 })).find(({ id }) =>
        id === "asked"
      );
      const { alerts, index, tendency } = await loadPrecedents(sql, asked);
      assert.deepEqual(
        alerts.map(({ id, next_close }) => [id, next_close.toFixed(4)]),
        [["first", "-0.0800"]],
      );
      assert.deepEqual([index, tendency.verdict], ["S&P 500", "too-few"]);
    },
  );
});
