import assert from "node:assert/strict";
import { regionLevels, SLOTS_AN_HOUR } from "./region_level.ts";

/** The burstiness at noon, after a week in which `people` gives each hour's count. */
function burstinessAfter(people) {
  const past = Array.from({ length: 7 }, (_, day) => ({
    daysAgo: day + 1,
    people: Array.from({ length: 24 }, (_, hour) => people(day, hour)),
    slots: new Array(24).fill(SLOTS_AN_HOUR),
  }));
  return regionLevels(Date.UTC(2025, 2, 10), past)[12].burstiness;
}

const around64 = (deviation) => (day, hour) =>
  64 + ((day + hour) % 2 ? deviation : -deviation);

Deno.test("three stories in a week leave a steady region's spread under 15%", () => {
  const steady = around64(8);
  const withStories = (day, hour) =>
    day % 2 && hour >> 1 === day ? 200 : steady(day, hour);
  assert.ok(Math.sqrt(burstinessAfter(withStories)) < 0.15);
});

Deno.test("a region that swings every hour is as bursty as its swings", () => {
  const beyondChance = (24 ** 2 - 64) / 64 ** 2;
  assert.ok(Math.abs(burstinessAfter(around64(24)) - beyondChance) < 0.02);
});
