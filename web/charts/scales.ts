import { DAY, HOUR, MINUTE } from "../../shared/time/time.ts";
import { offsetOf, wallClock } from "../client/clock.ts";
import { formatNumber, formatPercent, formatShort } from "../client/format.ts";
import type { Zone } from "../client/preferences.ts";

/** `percent` takes fractions: 0.01 is 1%. */
export type Unit = "number" | "percent";

export interface Tick {
  /** Along the axis, from 0 to 1. */
  at: number;
  label: string;
}

export interface Scale {
  /** Where a value lies along the axis, from 0 to 1. */
  place(value: number): number;
  ticks: Tick[];
}

export function formatValue(value: number | null, unit?: Unit): string {
  if (value === null) return "no data";
  return unit === "percent" ? formatPercent(value) : formatNumber(value);
}

function extent(values: number[]): [number, number] {
  if (values.length === 0) return [0, 1];
  return [
    values.reduce((a, b) => Math.min(a, b)),
    values.reduce((a, b) => Math.max(a, b)),
  ];
}

function tickLabel(value: number, step: number, unit?: Unit): string {
  const decimals = (size: number) =>
    Math.min(12, Math.max(0, -Math.floor(Math.log10(size) + 1e-9)));
  if (unit === "percent") return formatPercent(value, decimals(step * 100));
  const text = step >= 10_000
    ? formatShort(value)
    : value.toLocaleString("en", { maximumFractionDigits: decimals(step) });
  return text.replace("-", "−");
}

/** Covers `values` with about `count` steps of 1, 2 or 5 times a power of ten. */
export function linearScale(
  values: number[],
  count: number,
  unit?: Unit,
): Scale {
  let [low, high] = extent(values.filter(Number.isFinite));
  if (low === high) {
    [low, high] = low === 0
      ? [0, 1]
      : [low - Math.abs(low) / 50, high + Math.abs(high) / 50];
  }
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((n) => n * power >= rough) ?? 10);
  const [first, last] = [Math.floor(low / step), Math.ceil(high / step)];
  const place = (value: number) => (value / step - first) / (last - first);
  const ticks = Array.from({ length: last - first + 1 }, (_, i) => ({
    at: i / (last - first),
    label: tickLabel((first + i) * step, step, unit),
  }));
  return { place, ticks };
}

/** From and to 1, 2 or 5 times a power of ten around the positive `values`. Zero and below lie at the start. */
export function logScale(values: number[]): Scale {
  const positive = values.filter((value) => value > 0 && value < Infinity);
  const [low, high] = extent(positive.length > 0 ? positive : [1]);
  const rounds: number[] = [];
  for (
    let power = Math.floor(Math.log10(low)) - 1;
    10 ** (power - 1) <= high;
    power++
  ) {
    rounds.push(...[1, 2, 5].map((digit) => Number(`${digit}e${power}`)));
  }
  const first = rounds.findLast((round) => round <= low) ?? low;
  const last = rounds.find((round) => round >= high && round > first) ?? high;
  const place = (value: number) =>
    value > 0 ? Math.log(value / first) / Math.log(last / first) : 0;
  const ticks = rounds.filter((round, i) =>
    round >= first && round <= last && (i % 3 === 0 || last / first < 1000)
  ).map((round) => ({
    at: place(round),
    label: (round < 1 ? formatNumber : formatShort)(round),
  }));
  return { place, ticks };
}

const MOST_TIME_TICKS = 8;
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

function monthTicks(from: number, to: number) {
  const rough = (to - from) / (30.5 * DAY) / MOST_TIME_TICKS;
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

/** Ticks at round times of the zone's clocks. */
export function timeScale(from: number, to: number, zone: Zone): Scale {
  const place = (at: number) => (at - from) / Math.max(1, to - from);
  const step = CLOCK_STEPS.find((s) => (to - from) / s <= MOST_TIME_TICKS);
  const ticks = step ? clockTicks(from, to, step, zone) : monthTicks(from, to);
  return {
    place,
    ticks: ticks.map(([at, label]) => ({ at: place(at), label })),
  };
}
