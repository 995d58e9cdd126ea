import assert from "node:assert/strict";
import { linearScale, logScale, timeScale } from "./scales.ts";
import { bandPath, linePath } from "./shapes.ts";

const UNIT = { place: (value) => value / 10 };
const labels = (scale) => scale.ticks.map((tick) => tick.label).join(" ");

Deno.test("a missing value, or a long silence, breaks a line and a band", () => {
  const points = [[0, 5], [1, 5], [2, null], [3, 10], [9, 0]];
  assert.equal(
    linePath(points, UNIT, UNIT, 2),
    "M0 500L100 500h0M300 0h0M900 1000h0",
  );
  const band = bandPath([[0, 1, 2], [1, null, null], [2, 1, 2]], UNIT, UNIT);
  assert.equal(band.match(/M/g).length, 2);
});

Deno.test("axes have round ticks, even for no values or one", () => {
  assert.equal(labels(linearScale([0, 87], 5)), "0 20 40 60 80 100");
  assert.equal(
    labels(linearScale([-0.012, 0.009], 3, "percent")),
    "−2% −1% 0% +1%",
  );
  assert.equal(labels(logScale([0, 3, 4000])), "10 100 1K");
  assert.equal(labels(logScale([8, 70])), "5 10 20 50 100");
  for (const values of [[], [0], [7], [NaN, 1e9]]) {
    assert.ok(
      linearScale(values, 4).ticks.every(({ at }) => at >= 0 && at <= 1),
    );
  }
  const time = (from, to) =>
    labels(timeScale(Date.parse(from), Date.parse(to), "utc"));
  assert.equal(
    time("2026-02-28T22:30Z", "2026-03-01T03:00Z"),
    "23:00 1 Mar 01:00 02:00 03:00",
  );
  assert.equal(time("2025-10-15", "2026-03-15"), "Nov Dec 2026 Feb Mar");
});
