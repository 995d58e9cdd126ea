import assert from "node:assert/strict";
import { gunzipSync } from "node:zlib";
import { splitCells } from "../../shared/files/cells.ts";
import { realFile, testWithRealData } from "../../testing/real_data.ts";
import { judgeReadership } from "./readership.ts";

const lastOf = (counts) =>
  judgeReadership(counts.map((views, i) => ({ day: String(i), views }))).at(-1);
const month = (viewsOn) => Array.from({ length: 28 }, (_, i) => viewsOn(i));

Deno.test("a day is unusual only if it is far above a steady past, by many readers", () => {
  const steady = month((i) => 190 + i % 3 * 10);
  assert.deepEqual(lastOf([...steady, 900]), {
    day: "28",
    views: 900,
    usual_views: 200,
    unusual: true,
  });
  assert.equal(lastOf([...steady, 700]).unusual, false);
  assert.equal(lastOf([...month(() => 10), 200]).unusual, false);
  const swinging = month((i) => [50, 200, 900][i % 3]);
  assert.equal(lastOf([...swinging, 1000]).unusual, false);
  assert.equal(lastOf([200, 200, 900]).unusual, false);
  assert.equal(lastOf([200, 200, 2000]).unusual, true);
  assert.equal(lastOf([200, 20_000]).usual_views, null);
});

testWithRealData("three real events stand out, and few other days do", () => {
  const text = gunzipSync(
    Deno.readFileSync(realFile("companies/daily-views-2024.csv.gz")),
  ).toString();
  const rows = text.trim().split(/\r?\n/).slice(1)
    .map((line) => splitCells(line, ",", "doubled"))
    .map(([, title, day, views]) => ({ title, day, views: Number(views) }));
  const events = {
    "Intuitive Machines": "2024-02-23",
    "Carrols Restaurant Group": "2024-01-16",
    "IRobot": "2024-01-29",
  };
  const others = [];
  for (const [title, days] of Map.groupBy(rows, (row) => row.title)) {
    const judged = judgeReadership(days);
    if (!events[title]) others.push(...judged);
    else assert.ok(judged.find(({ day }) => day === events[title]).unusual);
  }
  const share = others.filter(({ unusual }) => unusual).length / others.length;
  assert.ok(others.length > 46_000 && share < 0.0025, String(share));
});
