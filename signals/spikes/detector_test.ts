import assert from "node:assert/strict";
import { readNormalByHour } from "../../db/spikes/normal.ts";
import { seeded } from "../../simulator/demo/random.ts";
import { rowOf } from "../../simulator/traffic/rows.ts";
import { simulateTraffic } from "../../simulator/traffic/traffic.ts";
import { testDatabase } from "../../testing/database.ts";
import { atMinute, editsFrom, storeAndDetect } from "../../testing/spikes.ts";
import { readRegionalStatus } from "./learning.ts";

const DAY = 1440;
let pages = 100;
const anyPage = (fields) => () => ({
  qid: `Q${++pages}`,
  title: `Page ${pages}`,
  ...fields,
});
const background = (from, minutes) =>
  ["JP", "DE", "FR", "BR"].flatMap((country) =>
    editsFrom(from, minutes / 5, 5, anyPage({ country, topics: [] }))
  );

Deno.test("regions learn for two days, and then only a broad surge in one country alerts", async () => {
  await using db = await testDatabase();
  await storeAndDetect(db.sql, background(0, DAY));
  assert.equal((await readRegionalStatus(db.sql)).learning, true);

  const start = 2 * DAY + 120;
  const alerts = await storeAndDetect(db.sql, [
    ...background(DAY, 2 * DAY),
    ...editsFrom(start, 60, 1, anyPage({ country: "JP" })),
    ...editsFrom(
      start,
      200,
      0.2,
      anyPage({ country: "DE", user: "Mass editor" }),
    ),
    ...editsFrom(start, 120, 0.5, { country: "FR", title: "One page" }),
    // Everywhere at once, as when a backlog is let through.
    ...Array.from({ length: 8 }, () => background(start + 600, 20)).flat(),
  ]);
  assert.deepEqual(await readRegionalStatus(db.sql), {
    learning: false,
    detail: null,
  });
  assert.deepEqual(alerts.map((a) => [a.kind, a.country_code, a.topics]), [
    ["page", "FR", ["disaster"]],
    ["region", "JP", ["disaster"]],
  ]);
  const region = alerts[1];
  assert.ok(region.detected_at <= atMinute(start + 15));
  assert.ok(region.ended_at > atMinute(start + 60));
  assert.match(
    region.reason,
    /^60 people edited 60 articles about Japan and disaster/,
  );

  const period = {
    topic: "all",
    from: atMinute(start),
    to: atMinute(start + 60),
  };
  const [hour] = await readNormalByHour(db.sql, { ...period, country: "JP" });
  assert.deepEqual([hour.observed, hour.expected, hour.low, hour.high], [
    72,
    12,
    2,
    22,
  ]);
});

Deno.test("all at once, live with late edits, and sorted by title give the same alerts", async () => {
  const { edits } = simulateTraffic({
    seed: 5,
    days: 3.5,
    visitsPerMinute: 0.5,
    articles: 5000,
    popularity: 0.8,
    rhythm: 0.3,
    followers: 0.1,
  });
  const rows = edits.map(rowOf);
  const random = seeded("lateness");
  const late = rows.map((row) => ({
    row,
    at: Date.parse(row.dt) + random() ** 8 * 6e5,
  }))
    .sort((a, b) => a.at - b.at).map(({ row }) => row);
  const byTitle = rows.toSorted((a, b) => a.title.localeCompare(b.title));

  const alertsOf = async (order, batches) => {
    await using db = await testDatabase();
    const size = Math.ceil(order.length / batches);
    let alerts = [];
    for (let from = 0; from < order.length; from += size) {
      alerts = await storeAndDetect(db.sql, order.slice(from, from + size));
    }
    // An alert keeps the id it was first raised with.
    const titleOf = (id) => alerts.find((alert) => alert.id === id).title;
    return alerts.map(({ id: _, story_id, ...alert }) => ({
      ...alert,
      story: titleOf(story_id),
    }))
      .sort((a, b) =>
        a.detected_at - b.detected_at || a.title.localeCompare(b.title)
      );
  };
  const [whole, live, sorted] = await Promise.all([
    alertsOf(rows, 1),
    alertsOf(late, 16),
    alertsOf(byTitle, 3),
  ]);
  assert.deepEqual(
    new Set(whole.map((a) => a.kind)),
    new Set(["page", "region", "dispute"]),
  );
  assert.deepEqual(live, whole);
  assert.deepEqual(sorted, whole);
});
