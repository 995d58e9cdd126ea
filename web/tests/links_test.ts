import assert from "node:assert/strict";
import { MINUTE } from "../../shared/time/time.ts";
import { detectSpikes } from "../../signals/spikes/detector.ts";
import { pageTest, shows } from "../testing/pages.ts";

pageTest(
  "a replayed story is listed years later, and its alert, trend and edits lead to the article's timeline",
  async (page, site) => {
    const start = Date.parse("2009-02-25T10:30Z");
    await site.write([
      ...Array.from({ length: 20 }, (_, i) => ({
        dt: new Date(start + i * MINUTE / 4).toISOString(),
        title: "Crash & rescue",
        user: `Person ${i}`,
      })),
      { dt: "2011-12-07T19:00:00Z", title: "Later" },
    ]);
    const { signal } = new AbortController();
    await detectSpikes({ sql: site.sql, sensitivity: 1, signal });
    const leadsToTimeline = async (selector) => {
      await page.locator(selector).first().click();
      await page.waitForURL(/\/articles\?/);
      await shows(page, "main", /^Crash & rescue[^]*Edits\s+20\s/);
    };

    await page.goto("/alerts");
    await page.locator(".alert-name a").click();
    await leadsToTimeline("section[aria-label=Articles] td a");
    for (const list of [".trending", ".edits"]) {
      await page.goto("/?period=1h&at=2009-02-25T10:40Z");
      await leadsToTimeline(`${list} .headline`);
    }

    assert.doesNotMatch(await site.text("/alerts?period=30d"), /Crash/);
    await page.goto("/origins");
    assert.ok(await page.getByText("deno task demo").isHidden());
  },
  { settings: { simulated: true } },
);
