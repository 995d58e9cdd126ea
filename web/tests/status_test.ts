import assert from "node:assert/strict";
import { recordGap } from "../../db/status/gaps.ts";
import { saveFeedReport } from "../../db/feeds/markets.ts";
import { setAside } from "../../db/edits/rejected.ts";
import { saveStageReports } from "../../db/status/stages.ts";
import { quietStage } from "../../testing/stages.ts";
import { formatBytes } from "../components/status/format.ts";
import { checkPage, download, pageTest, shows } from "../testing/pages.ts";
import { testSite } from "../testing/site.ts";

const panel = (title) => `section[aria-label="${title}"]`;

pageTest(
  "an engineer sees a stage stall on Status, without reloading, and what to do",
  async (page, site) => {
    await site.report("bridge", "ok");
    await site.report("tagger", "ok");
    await site.sql`update wm_stage set reported_at = now() + interval '1 hour'`;
    await page.goto("/status");
    await shows(page, panel("Health"), /Nothing needs attention/);

    await site
      .sql`update wm_stage set reported_at = now() - interval '5 minutes' where stage = 'tagger'`;
    await shows(
      page,
      panel("Health"),
      /tagger stage has stalled\. No edits are stored.*restart deno task start/,
    );
    await shows(
      page,
      panel("Stages"),
      /bridge.*ok[^]*tagger.*stalled.*No heartbeat since/,
    );
    assert.match(
      (await download(page, "CSV of Stages")).text,
      /tagger,a,stalled/,
    );
    await checkPage(page);
  },
);

Deno.test("Status accounts for events, lookups, feeds, gaps, bad records and disk", async () => {
  await using site = await testSite();
  const { sql } = site;
  const bridge = quietStage("bridge");
  bridge.setState("ok");
  bridge.count("events_seen_total", 10);
  bridge.count("events_sent_total", 1);
  bridge.count("events_unlocated_total", 3, "pending");
  bridge.count("events_dropped_total", 6, "non-article");
  await saveStageReports(sql, [bridge.report()]);
  await sql`update wm_stage set reported_at = now() + interval '1 hour'`;
  const pending = { placement: { lookup: "pending" } };
  await site.write([{ countries: ["FR"] }, pending, pending, {
    dt: "2026-01-01T00:00:00Z",
  }]);
  await saveFeedReport(sql, ["^N225"], { feed_state: "refused" });
  await saveFeedReport(sql, ["BTC-USD"], { feed_state: "ok" });
  await recordGap(sql, { started_at: new Date(0), ended_at: new Date() });
  await setAside(sql, {
    source: "a",
    problem: "<b>not JSON",
    record: new Uint8Array(1),
  });

  const status = await site.json("/api/status");
  assert.deepEqual(status.counts.outcomes.map(Object.values), [
    ["sent", "", 1],
    ["unlocated", "pending", 3],
    ["dropped", "non-article", 6],
  ]);
  assert.deepEqual(status.edits, {
    newest: "2026-03-01T12:00:00.000Z",
    edits: 3,
    located: 1,
    pending: 2,
  });
  assert.deepEqual(status.prices.map((p) => p.symbol), ["^N225", "BTC-USD"]);
  assert.deepEqual(status.problems.map((p) => p.headline), [
    "No tagger has reported.",
    "Prices are behind for 1 of 2 markets.",
    "Part of the stream was missed.",
  ]);
  assert.ok(status.tables.find(({ table }) => table === "wm_edit").bytes > 0);
  const html = await site.text("/status");
  assert.match(html, /Regional alerts are still learning/);
  assert.match(html, /33\.3%/);
  assert.match(html, /&lt;b>not JSON/);
});

Deno.test("sizes are given to three digits", () => {
  assert.deepEqual(
    [0, 8192, 999_999, 12_340_000_000].map(formatBytes),
    ["0 bytes", "8.19 kB", "1 MB", "12.3 GB"],
  );
});
