// The scales and ticks of every chart that is drawn as plain SVG: sparklines and the report.
import { scaleLinear, scaleUtc } from "d3-scale";
import { DAY, type Span } from "../time/time.ts";

type Range = readonly [from: number, to: number];

/** From a value to a position in pixels, rounded to a tenth so that paths stay short. */
export type Scale = (value: number) => number;

export interface Tick {
  at: number;
  label: string;
}

export function linearScale(domain: Range, pixels: Range): Scale {
  const scale = scaleLinear(domain, pixels);
  return (value) => Math.round(scale(value) * 10) / 10;
}

/** An axis between round numbers that enclose `values`, with about four ticks. NaN is skipped. */
export function valueAxis(
  values: readonly number[],
  pixels: Range,
): { scale: Scale; ticks: number[] } {
  const known = values.filter(Number.isFinite);
  const low = known.reduce((a, b) => Math.min(a, b), known[0] ?? 0);
  const high = known.reduce((a, b) => Math.max(a, b), low);
  const round = scaleLinear([low, high > low ? high : low + 1], pixels).nice(3);
  const [first = 0, last = 1] = round.domain();
  return { scale: linearScale([first, last], pixels), ticks: round.ticks(3) };
}

/** About six round times in UTC, each labelled by its month, day or hour. */
export function timeTicks({ from, to }: Span): Tick[] {
  const isLong = to - from > 150 * DAY;
  return scaleUtc([from, to], [0, 1]).ticks(6).filter((time) => +time < to)
    .map((time) => ({
      at: +time,
      label: +time % DAY
        ? time.toISOString().slice(11, 16)
        : time.toLocaleDateString("en-GB", {
          timeZone: "UTC",
          month: "short",
          ...isLong ? { year: "numeric" } : { day: "numeric" },
        }),
    }));
}
