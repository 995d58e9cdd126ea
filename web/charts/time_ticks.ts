// The visitor may choose UTC or their own zone, which chart.js's date adapters do not offer.
import { DAY, HOUR, MINUTE, type Span } from "../../shared/time/time.ts";
import { offsetOf, wallClock } from "../client/clock.ts";
import type { Zone } from "../client/preferences.ts";

const CLOCK_STEPS = [
  ...[1, 2, 5, 10, 15, 30].map((n) => n * MINUTE),
  ...[1, 2, 3, 6, 12].map((n) => n * HOUR),
  ...[1, 2, 4, 7, 14].map((n) => n * DAY),
];
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

function clockTicks(from: number, to: number, step: number, zone: Zone) {
  const ticks: [number, string][] = [];
  const start = Math.ceil((from + offsetOf(from, zone)) / step) * step;
  for (let wall = start;; wall += step) {
    const at = wall - offsetOf(wall - offsetOf(wall, zone), zone);
    if (at > to) return ticks;
    const text = wallClock(at, zone);
    const [month, day] = [Number(text.slice(5, 7)), Number(text.slice(8, 10))];
    const clock = text.slice(11, 16);
    ticks.push([at, clock === "00:00" ? `${day} ${MONTHS[month - 1]}` : clock]);
  }
}

function monthTicks(from: number, to: number, most: number) {
  const rough = (to - from) / (30.5 * DAY) / most;
  const step = [1, 2, 3, 6].find((n) => n >= rough) ??
    12 * Math.ceil(rough / 12);
  const year = new Date(from).getUTCFullYear();
  const ticks: [number, string][] = [];
  for (let month = 0;; month += step) {
    const at = new Date(0).setUTCFullYear(year, month);
    if (at > to) return ticks;
    const label = month % 12 ? MONTHS[month % 12] : year + month / 12;
    if (at >= from) ticks.push([at, String(label)]);
  }
}

/** At most about `most` round times of the zone's clocks, with their labels. */
export function timeTicks(
  { from, to }: Span,
  zone: Zone,
  most = 8,
): [at: number, label: string][] {
  const step = CLOCK_STEPS.find((s) => (to - from) / s <= most);
  return step ? clockTicks(from, to, step, zone) : monthTicks(from, to, most);
}
