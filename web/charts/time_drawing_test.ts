import assert from "node:assert/strict";
import { tickLabel } from "./axes.ts";
import { timeDrawing } from "./time_drawing.ts";
import { timeTicks } from "./time_ticks.ts";
import { zoomed } from "./zoom.ts";

const PALETTE = {
  token: (name) => name,
  tone: (tone, opacity) => `${tone} at ${opacity}`,
};

const datasetsOf = (panel, shown = { from: 0, to: 10 }) =>
  timeDrawing(panel, { shown, zone: "utc", markers: [], gaps: [] }, PALETTE)
    .data.datasets;
const valuesOf = ({ data }) => data.map(({ y }) => y);

Deno.test("a missing value, or a long silence, breaks a line and a band", () => {
  const points = [[0, 5], [1, 5], [2, null], [3, 10], [9, 0]];
  const band = { points: [[0, 1, 2], [1, null, null], [2, 1, 2]] };
  const [line, low, high] = datasetsOf({
    series: [{ points, maxGap: 2 }],
    band,
  });
  assert.deepEqual(valuesOf(line), [5, 5, null, 10, null, 0]);
  assert.deepEqual([line.pointRadius[0], line.pointRadius[5]], [0, 1]);
  assert.deepEqual([low, high].map(valuesOf), [[1, null, 1], [2, null, 2]]);
});

Deno.test("an incomplete step is fainter than whole ones", () => {
  const series = [false, true].map((faint) => ({ points: [], tone: 2, faint }));
  assert.deepEqual(
    datasetsOf({ series }).map(({ backgroundColor }) => backgroundColor),
    ["2 at 0.2", "2 at 1"],
  );
});

Deno.test("a zoom stays within the data, and leaves out the values that are out of sight", () => {
  const whole = { from: 0, to: 8 };
  assert.deepEqual(zoomed(whole, whole, 8, 1 / 4), { from: 6, to: 8 });
  assert.deepEqual(zoomed({ from: 1, to: 7 }, whole, 1, 2), whole);
  const points = [900, 1, 2, 3, 4, 900].map((value, at) => [at, value]);
  const [line] = datasetsOf({ series: [{ points }] }, { from: 1.5, to: 3.5 });
  assert.deepEqual(valuesOf(line), [1, 2, 3, 4]);
});

Deno.test("axes have round labels", () => {
  assert.equal(tickLabel(-0.02, 0.01, "percent"), "−2%");
  assert.equal(tickLabel(0.30000000000000004, 0.1), "0.3");
  assert.equal(tickLabel(40_000, 20_000), "40K");
  const time = (from, to) =>
    timeTicks({ from: Date.parse(from), to: Date.parse(to) }, "utc")
      .map(([, label]) => label).join(" ");
  assert.equal(
    time("2026-02-28T22:30Z", "2026-03-01T03:00Z"),
    "23:00 1 Mar 01:00 02:00 03:00",
  );
  assert.equal(time("2025-10-15", "2026-03-15"), "Nov Dec 2026 Feb Mar");
});
