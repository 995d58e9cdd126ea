import assert from "node:assert/strict";
import fc from "fast-check";
import { isoTimeOf, parseIsoTime } from "./time.ts";

Deno.test("the stream's spelling of a time reads as any other spelling does", () => {
  const padded = (max, length = 2) =>
    fc.nat(max).map((n) => String(n).padStart(length, "0"));
  const spelling = fc.tuple(
    padded(2200, 4),
    padded(13),
    padded(32),
    padded(25),
    padded(61),
    padded(61),
    fc.oneof(fc.constant(""), padded(999, 3).map((ms) => `.${ms}`)),
  ).map(([y, m, d, h, min, s, ms]) => `${y}-${m}-${d}T${h}:${min}:${s}${ms}`);
  fc.assert(
    fc.property(spelling, (text) => {
      const time = parseIsoTime(`${text}Z`);
      assert.equal(time, parseIsoTime(`${text}+00:00`));
      if (time === null) return;
      for (
        const given of [`${text}Z`, `${text}+00:00`, "2020-01-01T00:00:00Z"]
      ) {
        assert.equal(isoTimeOf(time, given), new Date(time).toISOString());
      }
    }),
    { seed: 7, numRuns: 3000 },
  );
});

Deno.test("a day or an hour that does not exist is no time", () => {
  assert.equal(parseIsoTime("2024-02-29T23:59:59.999Z"), 1709251199999);
  assert.equal(parseIsoTime("2026-02-29T12:00:00Z"), null);
  assert.equal(parseIsoTime("2026-03-01T25:00:00Z"), null);
});
