import assert from "node:assert/strict";
import { AxeBuilder } from "@axe-core/playwright";
import { browserMissing, launchBrowser } from "../../testing/browser.ts";
import { eventually } from "../../testing/eventually.ts";
import { testSite } from "./site.ts";

/**
 * Runs `walk(page, site)` in Chromium over a new store. Any console error, dialog or request
 * to another origin fails it. `settings` go to the site, other options to the browser's context.
 */
export function pageTest(name, walk, { settings = {}, ...options } = {}) {
  Deno.test({ name, ignore: browserMissing !== null }, async () => {
    await using site = await testSite(settings);
    await using browser = await launchBrowser();
    const context = await browser.newContext({ baseURL: site.url, ...options });
    const page = await context.newPage();
    const faults = [];
    page.on("console", (m) => m.type() === "error" && faults.push(m.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => faults.push(dialog.message()));
    await context.route((url) => url.origin !== site.url, (route) => {
      faults.push(route.request().url());
      return route.abort();
    });
    await walk(page, site);
    assert.deepEqual(faults, []);
  });
}

/** axe finds nothing, and nothing overflows: wide in the light theme, and on a phone in the dark. */
export async function checkPage(page) {
  for (const [colorScheme, width] of [["dark", 360], ["light", 1400]]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    const { violations } = await new AxeBuilder({ page })
      .options({ preload: false }).analyze();
    assert.deepEqual(violations.map((v) => `${v.id}: ${v.nodes[0].html}`), []);
    const excess = await page.evaluate(() =>
      document.documentElement.scrollWidth - innerWidth
    );
    assert.ok(excess <= 0, `${excess} pixels too wide at ${width}`);
  }
}

export const shows = (page, selector, pattern) =>
  eventually(async () =>
    assert.match(await page.locator(selector).first().innerText(), pattern)
  );

/** Clicks the button or link named `name`, such as "CSV of Alerts", and gives the file. */
export async function download(page, name) {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name }).or(page.getByRole("link", { name }))
      .first().click(),
  ]);
  const bytes = await Deno.readFile(await file.path());
  const text = new TextDecoder().decode(bytes);
  return { name: file.suggestedFilename(), bytes, text };
}

/** What chart.js holds for each plot within `locator`, once it has painted them. */
export function drawnIn(locator) {
  return eventually(() =>
    locator.evaluate(async (figure) => {
      const { name } = performance.getEntriesByType("resource")
        .find(({ name }) => name.includes("/chart_js-"));
      const { Chart } = await import(name);
      return [...figure.querySelectorAll("canvas")].map((canvas) => {
        const { config, data, scales } = Chart.getChart(canvas);
        const marks = config.options.plugins.annotation.annotations;
        return {
          x: [scales.x.min, scales.x.max],
          points: data.datasets.flatMap((one) => one.data).length,
          colour: data.datasets[0].backgroundColor,
          markers: marks.filter(({ type }) => type === "line").length,
          shadings: marks.filter(({ type }) => type === "box").length,
        };
      });
    })
  );
}

export const bytesLoaded = (page) =>
  page.evaluate(() =>
    performance.getEntriesByType("resource")
      .reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0)
  );
