import assert from "node:assert/strict";
import { closeOf } from "./markets.ts";
import { tradingDay } from "./trading_hours.ts";

Deno.test("Santiago, Bogotá and Tel Aviv close by the date, unless the user set their hours", () => {
  for (
    const [time_zone, closes_at, close] of [
      ["America/Santiago", "16:00:00", "2026-01-14T20:00"],
      ["America/Santiago", "16:00:00", "2026-07-14T20:00"],
      ["America/Santiago", "15:00:00", "2026-01-14T18:00"],
      ["America/Bogota", "15:00:00", "2026-01-14T21:00"],
      ["America/Bogota", "15:00:00", "2026-07-14T20:00"],
      ["Asia/Jerusalem", "17:15:00", "2026-01-15T15:15"],
      ["Asia/Jerusalem", "17:15:00", "2026-01-16T11:50"],
    ]
  ) {
    const hours = { time_zone, opens_at: "09:30:00", closes_at };
    assert.deepEqual(closeOf(close.slice(0, 10), hours), new Date(`${close}Z`));
  }
});

Deno.test("a future's evening belongs to the next trading day", () => {
  const hours = {
    time_zone: "America/New_York",
    opens_at: "18:00:00",
    closes_at: "17:00:00",
  };
  assert.deepEqual(
    ["2026-01-11T23:00Z", "2026-01-12T22:00Z", "2026-01-13T02:00Z"]
      .map((time) => tradingDay(new Date(time), hours)),
    ["2026-01-12", "2026-01-12", "2026-01-13"],
  );
});
