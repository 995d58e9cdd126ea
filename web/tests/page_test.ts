import assert from "node:assert/strict";
import { saveBars } from "../../db/feeds/bars.ts";
import { HOUR, MINUTE } from "../../shared/time/time.ts";
import { aDay } from "../../testing/bars.ts";
import { pastWeekdays } from "../../testing/companies.ts";
import { eventually } from "../../testing/eventually.ts";
import { statusOf } from "../../testing/responses.ts";
import {
  bytesLoaded,
  checkPage,
  download,
  pageTest,
  shows,
} from "../testing/pages.ts";
import { numbered } from "../testing/site.ts";
import { ago, breakStory } from "../testing/stories.ts";

const now = () => ago(0);

/** Three days in which every hour has the same few edits about the United States. */
function calmDays(site) {
  return site.write(
    Array.from({ length: 75 }, (_, hour) => hour).flatMap((hour) =>
      numbered(30, {
        dt: ago(hour * HOUR + MINUTE),
        countries: ["US"],
        topics: ["war"],
      })
    ),
  );
}

/** A close dated on a weekend would be doubted, and show no move. */
async function risingIndex(site, symbol) {
  const [before, latest] = pastWeekdays(4).slice(-2);
  await saveBars(site.sql, symbol, [aDay(before, 100), aDay(latest, 103)]);
}

pageTest(
  "an empty page fills, and follows edits, corrections and stages",
  async (page, site) => {
    await page.goto("/");
    await shows(page, ".feed", /deno task demo/);
    const edit = {
      metaId: "a",
      title: "Changi",
      dt: now(),
      revision: { old: 1, new: 2 },
    };
    await site.write([{ ...edit, placement: { lookup: "pending" } }]);
    await shows(page, ".edits li", /Changi[^]*Someone/);
    assert.equal(
      await page.locator(".diff").getAttribute("href"),
      "https://en.wikipedia.org/w/index.php?diff=2",
    );

    await site.write([{ ...edit, countries: ["SG"] }]);
    await shows(page, ".edits li", /Singapore/);
    await page.hover(".shade-1[data-country=SG]");
    await shows(page, ".tooltip", /^Singapore\s+Edits\s+1$/);

    await page.getByRole("button", { name: "Pause" }).click();
    await site.write([{ dt: now(), countries: ["SG"] }]);
    await shows(page, ".total", /^2 edits/);
    assert.equal(await page.locator(".edits li").count(), 1);

    await site.report("bridge", "down", "The stream refused us.");
    await shows(
      page,
      ".notices",
      /No new edits are arriving[^]*refused us[^]*deno task demo[^]*See Status/,
    );
    await site.report("bridge", "ok");
    await shows(page, ".notices", /^$/);
  },
);

pageTest(
  "a trader sees war surge on the map, is notified, and opens its history",
  async (page, site) => {
    await calmDays(site);
    await risingIndex(site, "^STI");
    await page.addInitScript(() => {
      globalThis.told = [];
      globalThis.Notification = class {
        static permission = "granted";
        static requestPermission = () => Promise.resolve("granted");
        constructor(title) {
          told.push(title);
        }
      };
    });
    await page.goto("/");
    await page.waitForSelector("[data-connection=open]");
    await page.getByRole("link", { name: "War", exact: true }).click();
    await page.waitForURL("/?topic=war");
    await Promise.all([
      page.waitForResponse(/event=spike/),
      page.getByRole("button", { name: "Notify me" }).click(),
    ]);
    await breakStory(site, {
      title: "Strait clash",
      countries: ["SG"],
      topics: ["war"],
    });
    await shows(
      page,
      ".alert",
      /Strait clash[^]*20 people[^]*Singapore[^]*\+3\.00%/,
    );
    await eventually(async () =>
      assert.deepEqual(await page.evaluate(() => told), ["Strait clash"])
    );
    await shows(page, ".alerts header", /1 new/);
    await page.waitForSelector(".heat-5[data-country=SG]");
    await page.waitForSelector(".heat-0[data-country=US]");
    assert.equal(
      await page.locator("[data-label=SG] text").textContent(),
      "Singapore +3.0%",
    );

    const bytes = await bytesLoaded(page);
    assert.ok(bytes > 0 && bytes < 250_000, `${bytes} bytes`);
    assert.ok(
      await page.evaluate(() =>
        performance.getEntriesByType("resource").every(({ name }) =>
          !name.includes("chart_js")
        )
      ),
      "Live has no chart to load a library for",
    );
    await checkPage(page);

    await page.locator(".map").press("+");
    await page.locator(".map").press("ArrowRight");
    await shows(page, ".tooltip", /Singapore[^]*Normal\s+0/);
    await page.waitForURL(/map=2/);
    await page.click("[data-country=SG]");
    await page.waitForURL("/countries/SG?topic=war");
  },
);

pageTest(
  "a journalist filters to politics and gets from an alert to the diff",
  async (page, site) => {
    await calmDays(site);
    await risingIndex(site, "^FCHI");
    const title = `استقالة <b>${"W".repeat(120)}`;
    await breakStory(site, { title, countries: ["FR"], topics: ["politics"] });
    await breakStory(site, {
      title: "Quake",
      countries: ["JP"],
      topics: ["disaster"],
    });
    await site.report("tagger", "down", "No broker.");
    await page.goto("/alerts");
    await page.getByLabel("Topic").selectOption("politics");
    await page.getByRole("button", { name: "Apply" }).click();
    await page.waitForURL(/topic=politics/);
    assert.deepEqual(await page.locator(".alert-name a").allTextContents(), [
      title,
    ]);
    await checkPage(page);

    await page.locator(".alert-name a").click();
    await shows(page, ".page-head", /Open[^]*20 people/);
    await shows(page, "main", /CAC 40[^]*No news data/);
    assert.match(
      await page.getByRole("link", { name: "diff" }).first().getAttribute(
        "href",
      ),
      /^https:\/\/en\.wikipedia\.org\/w\/index\.php\?title=%D8.*&diff=100$/,
    );
    await checkPage(page);
    await page.locator(".plots").first().press("End");
    await shows(page, ".tooltip", /UTC/);
    await eventually(async () => {
      await page.locator(".plots").last().press("Home");
      await page.keyboard.press("ArrowRight");
      assert.equal(
        await page.locator(".cursor").count(),
        2,
        "a shared crosshair",
      );
    });
    await page.getByRole("button", { name: "Time: UTC" }).click();
    await shows(page, ".figures time", /UTC\+5:30$/);

    const table = await download(page, "CSV of Editors");
    assert.match(table.text, /^name,edits,notice\nPerson \d+,1,Simulated\n/);
    const picture = await download(page, "PNG of People");
    assert.match(picture.name, /^editwire-simulated-people.*\.png$/);
    assert.equal(picture.text.slice(1, 4), "PNG");

    for (
      const [path, status] of [
        ["/alerts/nothing", 404],
        ["/alerts?kind=x", 400],
        ["/?at=soon", 400],
        ["/?utm_source=x", 200],
      ]
    ) {
      assert.equal(await statusOf(site.get(path)), status, path);
    }
  },
  { settings: { simulated: true }, timezoneId: "Asia/Kolkata" },
);

pageTest(
  "the slider replays the past, shows a gap as one, and plays up to now",
  async (page, site) => {
    await site.write([{ dt: ago(4 * HOUR), title: "Earlier" }, {
      dt: now(),
      title: "Just now",
    }]);
    await page.goto("/");
    await page.waitForSelector("[data-connection=open]");
    const slider = page.getByRole("slider");
    const back = async (steps) =>
      await slider.fill(String(await slider.getAttribute("max") - steps));
    await back(42);
    await shows(page, ".edits", /^Earlier/);
    await page.waitForURL(/at=/);
    await page.reload();
    await shows(page, ".period", /Replay/);
    await shows(page, ".edits", /^Earlier/);
    await page.goto(`/?period=15m&at=${ago(2 * HOUR)}`);
    await shows(page, ".atlas", /Nothing was stored/);
    await page.waitForSelector(".unknown[data-country=US]");
    await page.goto(`/?period=1h&at=${ago(7 * MINUTE)}`);
    await page.getByRole("button", { name: "Play" }).click();
    await shows(page, ".period", /Live/);
    await shows(page, ".edits", /^Just now/);
  },
);

pageTest(
  "strangers' text stays text, rendered or streamed",
  async (page, site) => {
    const text =
      `"'></div></body></html></script><img src=x onerror=alert(1)>$&\u202e`;
    const hostile = () => ({
      title: text,
      user: text,
      dt: now(),
      server_url: "javascript:alert(1)",
    });
    await site.write([hostile()]);
    await page.goto("/");
    await page.waitForSelector("[data-connection=open]");
    await site.write([hostile()]);
    await eventually(async () =>
      assert.deepEqual(await page.locator(".title").allTextContents(), [
        text,
        text,
      ])
    );
    assert.equal(await page.locator("main img").count(), 0);
    assert.equal(
      await page.locator(
        ".edits a:not([href^='https://en.wikipedia.org/'], [href^='/articles?'])",
      )
        .count(),
      0,
    );
  },
);

pageTest(
  "without script, an old store shows its last day and filters by topic and language",
  async (page, site) => {
    const dt = "2015-09-12T23:59:10Z";
    await site.write([
      { dt, title: "Siege", countries: ["SY"], topics: ["war"] },
      {
        dt,
        title: "Belagerung",
        wiki: "dewiki",
        countries: ["SY"],
        topics: ["war"],
      },
      { dt, title: "Bank", countries: ["US"], topics: ["finance"] },
    ]);
    await site.sql`update wm_topic set enabled = false where key = 'crypto'`;
    await page.goto("/");
    await shows(
      page,
      ".period",
      /Not live[^]*2015-09-12 00:00 to 2015-09-13 00:00 UTC/,
    );
    assert.equal(await page.getByRole("link", { name: "Crypto" }).count(), 0);
    await page.getByRole("link", { name: "War", exact: true }).click();
    await page.waitForURL("/?topic=war");
    await page.getByLabel("Language").selectOption("en");
    await page.getByRole("button", { name: "Apply" }).click();
    await page.waitForURL(/language=en/);
    assert.deepEqual(await page.locator(".title").allTextContents(), ["Siege"]);
    assert.equal(
      await page.locator(".map a.shade-1").getAttribute("data-country"),
      "SY",
    );
  },
  { javaScriptEnabled: false },
);

pageTest(
  "a flood leaves exact counts and a short list, and the page goes on",
  async (page, site) => {
    await site.write([{ dt: now() }]);
    await page.goto("/");
    await page.waitForSelector("[data-connection=open]");
    for (let i = 0; i < 5; i++) {
      await site.write(numbered(1000, { dt: now(), countries: ["DE"] }));
    }
    await shows(page, ".total", /^5,001 /);
    await site.write([{ dt: now(), title: "Afterwards" }]);
    await shows(page, ".edits li", /Afterwards/);
    await shows(page, ".total", /^5,002 /);
    assert.equal(await page.locator(".edits li").count(), 50);
  },
);
