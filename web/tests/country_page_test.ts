import assert from "node:assert/strict";
import { parse } from "csv-parse/sync";
import { recordGap } from "../../db/status/gaps.ts";
import { importNewsFile } from "../../feeds/gdelt/import.ts";
import { QUARTER } from "../../shared/domain/news.ts";
import { DAY } from "../../shared/time/time.ts";
import { eventLine } from "../../simulator/gdelt.ts";
import { scratchFolder } from "../../testing/cli.ts";
import { eventually } from "../../testing/eventually.ts";
import { storeHistory } from "../../testing/market_history.ts";
import { HOSTILE } from "../testing/hostile.ts";
import {
  bytesLoaded,
  checkPage,
  download,
  drawnIn,
  pageTest,
  shows,
} from "../testing/pages.ts";
import { testSite } from "../testing/site.ts";

const rowsOf = ({ text }) => parse(text, { columns: true });

/** One event in each quarter-hour of a day. */
async function storeNewsDay(sql, day) {
  using folder = scratchFolder();
  const lines = Array.from({ length: 96 }, (_, i) =>
    eventLine({
      id: i + 1,
      time: new Date(Date.parse(day) + i * QUARTER),
      fips: "US",
    }));
  await importNewsFile(sql, folder.write("a.export.CSV", lines.join("")));
}

pageTest(
  "a data scientist sees a country's spikes beside its returns, and exports them",
  async (page, site) => {
    await storeHistory(site.sql, { alertTitle: HOSTILE });
    await storeNewsDay(site.sql, "2021-06-01");
    await site.sql`delete from wm_hour where hour::date = '2021-06-12'`;
    await site.sql`delete from wm_day where day = '2021-06-12'`;
    await page.goto("/countries/gb?period=1825d");
    await page.getByLabel("Country").selectOption("US");
    await page.locator("[name=topic]").selectOption("war");
    await page.getByRole("button", { name: "Apply" }).click();
    await page.waitForURL(/\/countries\/US\?topic=war/);
    await shows(page, ".verdict", /leads the market[^]*2 trading days before/);

    const timeline = page.locator(".chart").first();
    assert.deepEqual(
      (await drawnIn(timeline)).map(({ markers }) => markers),
      [10, 10, 10, 10],
    );
    const drawn = rowsOf(await download(page, "CSV of United States: War"));
    const valueOn = (day, series) =>
      drawn.find((row) => row.series === series && row.time.startsWith(day))
        .value;
    const [{ edits }] = await site.sql`
      select edits from wm_day where (day, country_code, topic) = ('2021-06-01', 'US', 'war')`;
    assert.equal(valueOn("2021-06-01", "Edits by people"), String(edits));
    assert.equal(valueOn("2021-06-01", "News events"), "96");
    assert.equal(valueOn("2021-06-02", "News events"), "", "unknown");
    assert.equal(valueOn("2021-06-12", "Edits by people"), "", "an outage");
    assert.equal(valueOn("2021-06-13", "Edits by people"), "0", "a quiet day");

    const aligned = rowsOf(await download(page, "CSV of the aligned series"));
    const row = aligned.find(({ day }) => day === "2021-06-02");
    assert.deepEqual([row.topic, row.symbol], ["war", "^GSPC"]);
    assert.equal(row.return, valueOn("2021-06-02", "Daily return"));
    const alerts = JSON.parse((await download(page, "JSON of Alerts")).text);
    assert.deepEqual(alerts.map((a) => a.title), Array(10).fill(HOSTILE));
    await checkPage(page);
  },
);

pageTest("an analyst downloads a country report", async (page, site) => {
  await storeHistory(site.sql);
  await page.goto("/countries");
  await checkPage(page);
  await page.getByRole("link", { name: "United States", exact: true }).click();
  await page.getByLabel("or from").fill("2021-02-01");
  await page.locator("[name=to]").fill("2021-12-31");
  await page.getByRole("button", { name: "Apply" }).click();
  await page.waitForURL(/US\?.*to=2021-12-31/);
  await shows(page, ".verdict", /No evidence of a link[^]*That is an answer/);
  const report = await download(page, "Download report");
  assert.match(report.name, /\.html$/);
  assert.match(report.text, /United States[^]*1 Feb 2021[^]*31 Dec 2021/);
  assert.match(report.text, /No evidence of a link/);
});

pageTest(
  "the scan finds the planted link, and leads to its rolling correlation and event study",
  async (page, site) => {
    await storeHistory(site.sql);
    await page.goto("/markets");
    await page.locator(".matrix").waitFor();
    await shows(page, ".verdict", /link in 1 of 3 series.*came first in 1/);
    const scanned = rowsOf(await download(page, "CSV of Scan"));
    assert.deepEqual(
      scanned.map(({ verdict }) => verdict),
      ["leads", "none", "none"],
    );
    await checkPage(page);

    await page.locator(".matrix .found").click();
    await shows(page, "main", /United States: War against[^]*date, at lag \+2/);
    await checkPage(page);
    const rolling = rowsOf(await download(page, "CSV of Returns, rolling"))
      .filter(({ series }) => series === "Correlation");
    assert.ok(rolling.length > 100 && rolling.every(({ value }) => value > 0));
    const study = rowsOf(await download(page, "CSV of Event study"));
    assert.equal(study.length, 2 * 12);

    await page.locator("[name=lag]").selectOption("-1");
    await page.getByRole("button", { name: "Apply" }).click();
    await shows(page, "main", /date, at lag −1/);

    await page.goto("/markets?symbol=^GSPC&to=2021-02-01");
    assert.equal(await page.locator("[name=country]").inputValue(), "US");
    await page.getByRole("link", { name: "alerts of every country" }).click();
    await page.waitForURL(/country=\*/);
    await page.getByRole("button", { name: "Apply" }).click();
    await page.waitForURL(/measure=/);
    await shows(page, "main", /World: all topics against S&P 500/);
  },
);

Deno.test("a short period is drawn by the hour, and a missed stretch as a gap", async () => {
  await using site = await testSite();
  await site.write(Array.from({ length: 24 }, (_, hour) => ({
    dt: new Date(Date.UTC(2026, 2, 1, hour)).toISOString(),
    countries: ["SG"],
    title: HOSTILE,
  })));
  const whole = await site.text("/countries/SG");
  assert.match(whole, /Edits by people, each hour/);
  assert.match(whole, /Still learning[^]*import gdelt[^]*import prices/);
  assert.doesNotMatch(whole, /No data from|incomplete hour|<img src=x/);
  await recordGap(site.sql, {
    started_at: new Date("2026-03-01T06:10Z"),
    ended_at: new Date("2026-03-01T06:50Z"),
  });
  const broken = await site.text("/countries/SG");
  assert.match(broken, /No data from 2026-03-01 06:10 UTC to [-\d]+ 06:50 UTC/);
  assert.match(broken, /Edits by people, incomplete hour/);
});

pageTest(
  "the day under way is no plunge in the line, and the chart zooms and follows the theme",
  async (page, site) => {
    const today = Math.floor(Date.now() / DAY) * DAY;
    await site.write(Array.from({ length: 20 * 4 + 1 }, (_, i) => ({
      dt: new Date(today - i * DAY / 4).toISOString(),
      countries: ["SG"],
    })));
    await page.goto("/countries/SG");
    const drawn = rowsOf(await download(page, "CSV of Singapore"))
      .filter(({ series }) => series.startsWith("Edits"))
      .map(({ series, value }) => `${series}: ${value}`);
    assert.deepEqual(drawn, [
      ...Array(20).fill("Edits by people: 4"),
      "Edits by people, incomplete day: 1",
    ]);

    const plots = page.locator(".plots").first();
    const [whole] = await drawnIn(plots);
    const { x, y, width } = await plots.boundingBox();
    await page.mouse.move(x + width / 2, y + 80);
    await page.mouse.down();
    await page.mouse.move(x + width * 3 / 4, y + 80, { steps: 2 });
    await page.mouse.up();
    const daysShown = (pattern) =>
      eventually(async () => {
        const [{ x: [from, to] }] = await drawnIn(plots);
        assert.match(String(Math.round((to - from) / DAY)), pattern);
      });
    await daysShown(/^[56]$/);
    await plots.press("-");
    await daysShown(/^1[01]$/);
    await page.getByRole("button", { name: "Reset zoom" }).click();
    await daysShown(/^21$/);
    await page.emulateMedia({ colorScheme: "dark" });
    await eventually(async () =>
      assert.notEqual((await drawnIn(plots))[0].colour, whole.colour)
    );
    const bytes = await bytesLoaded(page);
    assert.ok(bytes < 250_000, `${bytes} bytes`);
    assert.match(
      await site.text("/countries/SG"),
      /<noscript>[^]*<td>[-\d]{10}<\/td><td>4<\/td>/,
    );
  },
);

Deno.test("pages of an empty store say what to run, and bad addresses are refused", async () => {
  await using site = await testSite();
  for (
    const [path, status, words] of [
      ["/alerts", 200, /No alert has been raised yet/],
      ["/countries/US", 200, /deno task start/],
      ["/markets", 200, /deno task replay[^]*import prices/],
      ["/articles", 200, /deno task start/],
      ["/news", 200, /import gdelt/],
      ["/top", 200, /import pageviews/],
      ["/stale", 200, /import pages/],
      ["/origins", 200, /temporary accounts[^]*import history/],
      ["/countries/XX", 404, /no such country/],
      ["/countries/US?topic=nothing", 400, /topic/],
      ["/countries/US?symbol=nothing", 400, /symbol/],
      ["/countries/US?from=2026-02-01&to=2026-01-01", 400, /earlier/],
      ["/markets?lag=9", 400, /lag/],
      ["/articles?search=%00", 400, /search/],
      ["/top?days=400", 400, /days/],
      ["/origins?k=0", 400, /whole number/],
    ]
  ) {
    const response = await site.get(path);
    assert.match(await response.text(), words, path);
    assert.equal(response.status, status, path);
  }
});
