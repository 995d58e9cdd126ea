import assert from "node:assert/strict";
import fc from "fast-check";
import { DateReader } from "./dates.ts";

Deno.test("One moment reads the same in every spelling", () => {
  for (
    const text of [
      "2024-03-25T14:30:00Z",
      "2024-03-25 14:30",
      "2024-03-25 14:30:00 UTC",
      "2024-03-25T20:00:00+05:30",
      "2024-03-25 14:30:00,000",
      "2024/3/25 14:30",
      "1711377000",
      "1711377000.0",
      "1711377000000",
      "1711377000000000000",
      "20240325143000",
      "20240325T143000Z",
      "45376.6041666667",
      "25/03/2024 14:30",
      "3/25/24 2:30 PM",
      "25.03.2024, 14:30:00",
      "25-Mar-24 14:30",
      "March 25th, 2024 at 2:30 p.m.",
      "14:30, 25 March 2024 (UTC)",
      "25. März 2024 14:30",
      "Mon, 25 Mar 2024 10:30:00 EDT",
      "Mon Mar 25 14:30:00 UTC 2024",
      "2024年3月25日 14:30",
      "Mon Mar 25 2024 15:30:00 GMT+0100 (Central European Standard Time)",
    ]
  ) {
    assert.equal(
      new DateReader().read(text),
      Date.UTC(2024, 2, 25, 14, 30),
      text,
    );
  }
});

Deno.test("What is no date, or has lost its digits, is not read as one", () => {
  for (
    const text of [
      "",
      "soon",
      "2024-02-30",
      "13/13/2024",
      "2024-03-25 25:00",
      "1.71138E+09",
      "42",
      "2024-03-25 14:30 IST",
      "14:30",
    ]
  ) assert.equal(new DateReader().read(text), null, text);
});

Deno.test("Day and month are in doubt until a date or the caller settles their order", () => {
  const dates = new DateReader();
  assert.equal(dates.read("02/02/2024"), Date.UTC(2024, 1, 2));
  assert.equal(dates.read("01/02/2024"), "ambiguous");
  dates.read("13/02/2024");
  assert.equal(dates.read("01/02/2024"), Date.UTC(2024, 1, 1));
  assert.equal(dates.read("02/13/2024"), null);
  assert.equal(new DateReader("mdy").read("01/02/2024"), Date.UTC(2024, 0, 2));
});

Deno.test("Any second reads back from the way Intl and Date print it", () => {
  const printers = [["en-US", "mdy"], ["en-GB", "dmy"], ["de-DE", "dmy"]]
    .flatMap(([locale, order]) =>
      ["short", "long"].map((dateStyle) => ({
        order,
        format: new Intl.DateTimeFormat(locale, {
          dateStyle,
          timeStyle: "medium",
          timeZone: "UTC",
        }).format,
      }))
    );
  fc.assert(
    fc.property(fc.integer({ min: 1e9, max: 2e9 }), (seconds) => {
      const date = new Date(seconds * 1000);
      assert.equal(new DateReader().read(date.toUTCString()), +date);
      for (const { order, format } of printers) {
        assert.equal(
          new DateReader(order).read(format(date)),
          +date,
          format(date),
        );
      }
    }),
    { seed: 1 },
  );
});
