import assert from "node:assert/strict";
import fc from "fast-check";
import { eventLine } from "../../simulator/gdelt.ts";
import { damaged } from "../../testing/damage.ts";
import { parseEvent, RULES } from "./event.ts";
import { eventsFileName, parseListed } from "./names.ts";

const quarter = fc.integer({ min: 1_600_000, max: 2_200_000 }).map((n) =>
  new Date(n * 900_000)
);
const parse = (line) => parseEvent(line.replace(/\n$/, "").split("\t"), false);
const SOUND = eventLine({
  id: 7,
  time: new Date("2025-03-01"),
  fips: "GM",
  url: "http://a/b-c",
});

Deno.test("any event reads back from its line, and any quarter-hour from the list", () => {
  fc.assert(
    fc.property(
      fc.record({
        id: fc.integer({ min: 1 }),
        time: quarter,
        tone: fc.integer({ min: -1e4, max: 1e4 }).map((n) => n / 100),
        place: fc.string().map((text) => `(${text})`),
      }),
      (given) => {
        const { event } = parse(eventLine(given));
        assert.deepEqual({
          id: event.event_id,
          time: new Date(event.added_at),
          tone: event.tone,
          place: event.action_geo_name,
        }, { ...given });
        const name = eventsFileName(+given.time, given.id % 2 === 0);
        assert.equal(
          parseListed(`1 ${"0".repeat(32)} http://a/${name}`).time,
          +given.time,
        );
      },
    ),
    { seed: 1 },
  );
});

Deno.test("a damaged line breaks a named rule, or gives values that Postgres takes", () => {
  fc.assert(
    fc.property(damaged(SOUND), (bytes) => {
      const { event, rule, reason } = parse(bytes.toString());
      if (!event) return assert.ok(RULES.includes(rule) && reason);
      assert.ok(Number.isSafeInteger(event.event_id));
      assert.ok(
        Object.values(event).every((v) =>
          !Number.isNaN(v) && !String(v).includes("\0")
        ),
      );
    }),
    { seed: 1, numRuns: 500 },
  );
});

Deno.test("an enormous cell is no number", () => {
  const cells = SOUND.split("\t").with(34, `${"1".repeat(1e6)}x`);
  assert.equal(parseEvent(cells, false).rule, "number");
});

Deno.test("R's and pandas's words for a missing number are no number, and stay text in a name", () => {
  for (const word of ["NA", "NaN", "NULL"]) {
    const cells = SOUND.trimEnd().split("\t").with(34, word).with(6, word);
    const { event } = parseEvent(cells, false);
    assert.deepEqual([event.tone, event.actor1_name], [undefined, word]);
    assert.equal(parseEvent(cells.with(0, word), false).rule, "id");
  }
});

Deno.test("codes get back the zero that a spreadsheet took, and a rounded time is named", () => {
  const cells = SOUND.trimEnd().split("\t");
  for (const saved of ["42 42 4", "431 43 4", "10 10 1", "111 11 1"]) {
    const { event } = parseEvent(
      cells.toSpliced(26, 3, ...saved.split(" ")),
      false,
    );
    assert.deepEqual(
      [event.event_code, event.event_base_code, event.event_root_code],
      saved.split(" ").map((code) => `0${code}`),
    );
  }
  const { event } = parseEvent(
    cells.toSpliced(26, 3, "111", "111", "11"),
    false,
  );
  assert.equal(event.event_code, "111");
  assert.match(
    parseEvent(cells.with(59, "2.02503E+13"), false).reason,
    /spreadsheet has rounded/,
  );
});
