import { DAY, HOUR, MINUTE } from "../../shared/time/time.ts";
import type { Zone } from "./preferences.ts";

export type Moment = Date | string | number;

/** `day` is a date in UTC, whatever the zone. `clock` is a time without its date. */
export type Precision = "day" | "minute" | "second" | "clock";

/** Milliseconds by which the zone's clocks are ahead of UTC at a moment. */
export function offsetOf(at: Moment, zone: Zone): number {
  return zone === "utc" ? 0 : -new Date(at).getTimezoneOffset() * MINUTE;
}

/** Such as `UTC` or `UTC+5:30`. Abbreviations such as IST mean several zones. */
function zoneName(at: Moment, zone: Zone): string {
  const minutes = Math.round(offsetOf(at, zone) / MINUTE);
  if (minutes === 0) return "UTC";
  const [hours, rest] = [Math.trunc(minutes / 60), Math.abs(minutes % 60)];
  return `UTC${minutes > 0 ? "+" : "−"}${Math.abs(hours)}${
    rest ? `:${String(rest).padStart(2, "0")}` : ""
  }`;
}

/** What the zone's clocks show, as `2026-03-01 12:00:00`. */
export function wallClock(at: Moment, zone: Zone): string {
  return new Date(new Date(at).getTime() + offsetOf(at, zone)).toISOString()
    .slice(0, 19).replace("T", " ");
}

export function formatTime(
  at: Moment,
  precision: Precision,
  zone: Zone,
): string {
  if (precision === "day") return wallClock(at, "utc").slice(0, 10);
  const text = wallClock(at, zone).slice(
    precision === "clock" ? 11 : 0,
    precision === "minute" ? 16 : 19,
  );
  return `${text} ${zoneName(at, zone)}`;
}

/** Such as `4 min ago`. After a week it is the date in UTC. */
export function formatAge(at: Moment, now: number = Date.now()): string {
  const age = now - new Date(at).getTime();
  if (age >= 7 * DAY || age < -HOUR) return formatTime(at, "day", "utc");
  if (age < MINUTE) return "just now";
  if (age < HOUR) return `${Math.floor(age / MINUTE)} min ago`;
  if (age < 2 * DAY) return `${Math.floor(age / HOUR)} h ago`;
  return `${Math.floor(age / DAY)} days ago`;
}

const DAY_AND_MONTH = new Intl.DateTimeFormat("en-GB", {
  day: "numeric",
  month: "short",
  timeZone: "UTC",
});

/** `1 Mar` for `2026-03-01`. */
export const formatDay = (day: string): string =>
  DAY_AND_MONTH.format(Date.parse(day));
