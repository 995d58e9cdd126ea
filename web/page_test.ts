import assert from "node:assert/strict";
import { AxeBuilder } from "@axe-core/playwright";
import { browserMissing, launchBrowser } from "../testing/browser.ts";
import { eventually } from "../testing/eventually.ts";
import { numbered, testSite } from "./testing/site.ts";

const now = () => new Date().toISOString();
const shows = (page, selector, pattern) =>
  eventually(async () =>
    assert.match(await page.locator(selector).first().innerText(), pattern)
  );

/** Runs `walk` in Chromium. Any console error, dialog or request to another origin fails it. */
function pageTest(name, walk, options = {}) {
  Deno.test({ name, ignore: browserMissing !== null }, async () => {
    await using site = await testSite();
    await using browser = await launchBrowser();
    const context = await browser.newContext({ baseURL: site.url, ...options });
    const page = await context.newPage();
    const faults = [];
    page.on("console", (m) => m.type() === "error" && faults.push(m.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => faults.push(dialog.message()));
    page.on(
      "request",
      (r) => r.url().startsWith(site.url) || faults.push(r.url()),
    );
    await walk(page, site);
    assert.deepEqual(faults, []);
  });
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
    await page.hover("circle.shade-1[data-country=SG]");
    await shows(page, ".tooltip", /^Singapore 1 edit$/);

    await page.getByRole("button", { name: "Pause" }).click();
    await site.write([{ dt: now(), countries: ["SG"] }]);
    await shows(page, ".ranking li", /Singapore\s+2/);
    assert.equal(await page.locator(".edits li").count(), 1);

    await site.report("bridge", "down", "The stream refused us.");
    await shows(
      page,
      ".notices",
      /bridge is down[^]*refused us[^]*deno task demo/,
    );
    await site.report("bridge", "ok");
    await shows(page, ".notices", /^$/);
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
      await page.locator(".edits a:not([href^='https://en.wikipedia.org/'])")
        .count(),
      0,
    );
  },
);

pageTest(
  "without script, an old store shows its last day and filters by topic",
  async (page, site) => {
    const dt = "2015-09-12T23:59:10Z";
    await site.write([
      { dt, title: "Siege", countries: ["SY"], topics: ["war"] },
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
    assert.deepEqual(await page.locator(".title").allTextContents(), ["Siege"]);
    assert.equal(
      await page.locator("use.shade-1").getAttribute("data-country"),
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
      await site.write(
        numbered(1000, { dt: now(), countries: ["DE"] }),
      );
    }
    await shows(page, ".ranking li", /Germany\s+5,000/);
    await site.write([{ dt: now(), title: "Afterwards" }]);
    await shows(page, ".edits li", /Afterwards/);
    await shows(page, ".figures dd", /^5,002$/);
    assert.equal(await page.locator(".edits li").count(), 50);
  },
);

pageTest(
  "the page is light, accessible in both themes, and fits a phone",
  async (page, site) => {
    await site.write(
      numbered(3, {
        dt: now(),
        countries: ["FR"],
        topics: ["war"],
        title: "W".repeat(250),
      }),
    );
    await site.report("tagger", "down", "No broker.");
    await site.report("wikidata", "degraded", "Slow.");
    await page.goto("/");
    await page.waitForSelector("[data-connection=open]");
    const bytes = await page.evaluate(() =>
      performance.getEntriesByType("resource").reduce(
        (sum, r) => sum + r.encodedBodySize,
        0,
      )
    );
    assert.ok(bytes > 0 && bytes < 250_000, `${bytes} bytes`);
    for (const [colorScheme, width] of [["light", 1400], ["dark", 340]]) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 800 });
      const { violations } = await new AxeBuilder({ page }).options({
        preload: false,
      }).analyze();
      assert.deepEqual(
        violations.map((v) => `${v.id}: ${v.nodes[0].html}`),
        [],
      );
      assert.ok(
        await page.evaluate(() =>
          document.documentElement.scrollWidth <= innerWidth
        ),
      );
    }
  },
);
