import assert from "node:assert/strict";
import { closeOf, exchangeDay, openOf } from "./markets.ts";

const hours = (time_zone, opens_at, closes_at) => ({
  time_zone,
  opens_at,
  closes_at,
});

Deno.test("an exchange's date can be ahead of UTC's or behind it", () => {
  assert.equal(
    exchangeDay(new Date("2021-10-12T23:00Z"), "Australia/Sydney"),
    "2021-10-13",
  );
  assert.equal(
    exchangeDay(new Date("2021-10-13T03:59Z"), "America/New_York"),
    "2021-10-12",
  );
  assert.equal(
    exchangeDay(new Date("2021-10-12T18:30Z"), "Asia/Kolkata"),
    "2021-10-13",
  );
});

Deno.test("a close follows the exchange's summer time", () => {
  const newYork = hours("America/New_York", "09:30:00", "16:00:00");
  assert.deepEqual(
    closeOf("2024-03-08", newYork),
    new Date("2024-03-08T21:00Z"),
  );
  assert.deepEqual(
    closeOf("2024-03-10", newYork),
    new Date("2024-03-10T20:00Z"),
  );
});

Deno.test("a session may start the evening before, or end at midnight", () => {
  const futures = hours("America/New_York", "18:00:00", "17:00:00");
  assert.deepEqual(
    openOf("2024-01-08", futures),
    new Date("2024-01-07T23:00Z"),
  );
  assert.deepEqual(
    closeOf("2024-01-08", hours("UTC", "00:00:00", "24:00:00")),
    new Date("2024-01-09"),
  );
});
