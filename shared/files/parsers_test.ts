import assert from "node:assert/strict";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { damaged } from "../../testing/damage.ts";
import { csvLine } from "./csv.ts";
import { UsageError } from "../errors.ts";
import { parseSettings, SETTING_NAMES } from "../settings/settings.ts";
import { cleanJson } from "../text/clean.ts";
import { parseIsoTime, parseMoment, parseSpan } from "../time/time.ts";

Deno.test("any time reads back at any offset, and any span in any unit", () => {
  fc.assert(
    fc.property(
      fc.date({
        min: new Date("1900-01-01"),
        max: new Date("2200-01-01"),
        noInvalidDate: true,
      }),
      fc.constantFrom(["Z", 0], ["", 0], ["+05:30", 330], ["-0800", -480], [
        "+01",
        60,
      ]),
      fc.constantFrom("T", " "),
      (time, [zone, minutes], joint) => {
        const text = new Date(+time + minutes * 60_000).toISOString().replace(
          "T",
          joint,
        ).replace("Z", zone);
        assert.equal(parseIsoTime(text), +time);
      },
    ),
    { seed: 1, numRuns: 500 },
  );
  fc.assert(
    fc.property(
      fc.nat(1e6),
      fc.constantFrom(["s", 1e3], ["m", 6e4], [" H", 36e5], ["d", 864e5], [
        "w",
        6048e5,
      ]),
      (amount, [unit, ms]) =>
        assert.equal(parseSpan(amount + unit), amount * ms),
    ),
    { seed: 1 },
  );
});

Deno.test("a date that the calendar lacks is none, and a damaged moment is none or a real time", () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1896, max: 2104 }),
      fc.nat(13),
      fc.nat(32),
      (year, month, day) => {
        const text = [year, month, day].map((n) => String(n).padStart(2, "0"))
          .join("-");
        const time = Date.UTC(year, month - 1, day);
        assert.equal(
          parseIsoTime(text),
          new Date(time).toISOString().startsWith(text) ? time : null,
        );
      },
    ),
    { seed: 1, numRuns: 1000 },
  );
  fc.assert(
    fc.property(damaged("2024-02-29T23:59:59.123Z", "90m"), (bytes) => {
      const moment = parseMoment(bytes.toString());
      assert.ok(moment === null || Number.isFinite(+moment));
    }),
    { seed: 1, numRuns: 500 },
  );
});

Deno.test("a damaged setting is taken, or is refused by name without its value", () => {
  const values = damaged(
    "30d",
    "8000",
    "a:9092, b:9092",
    "https://u:hunter2@a.example/b",
    "https://a.example/hunter2 country=UA,RU secret=0123456789hunter2; http://b.example",
  );
  fc.assert(
    fc.property(fc.constantFrom(...SETTING_NAMES), values, (name, bytes) => {
      try {
        parseSettings({ [name]: bytes.toString() });
      } catch (error) {
        assert.ok(error instanceof UsageError, `${name}: ${error}`);
        assert.ok(
          error.message.includes(name) && !error.message.includes("hunter2"),
        );
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});

Deno.test("any text reads back from an exported line, behind at most an apostrophe", () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a=-,;" \t\r\n') });
  fc.assert(
    fc.property(fc.array(cell, { minLength: 2 }), (cells) => {
      assert.deepEqual(
        parse(csvLine(cells))[0].map((text) => text.replace(/^'/, "")),
        cells,
      );
    }),
    { seed: 1 },
  );
});

Deno.test("JSON nested past 16 levels is cut there", () => {
  const nested = (depth, inner) =>
    `${"[".repeat(depth)}${inner}${"]".repeat(depth)}`;
  assert.equal(
    JSON.stringify(cleanJson(JSON.parse(nested(100_000, 1)))),
    nested(16, null),
  );
});
