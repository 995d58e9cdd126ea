// Series of even steps, whose points lie at the middle of each step.
import { DAY, HOUR, type Span } from "../../shared/time/time.ts";
import { formatDuration } from "../client/format.ts";
import type { Point } from "./shapes.ts";

/** A step's length as words that can follow "each", such as "day" or "15 min". */
export function stepName(step: number): string {
  return step === DAY ? "day" : step === HOUR ? "hour" : formatDuration(step);
}

export const hasValues = (points: Point[]): boolean =>
  points.some(([, value]) => value !== null);

export const totalOf = (points: Point[] = []): number =>
  points.reduce((sum, [, value]) => sum + (value ?? 0), 0);

/** The runs of steps without a value. */
export function gapsOf(points: Point[], step: number): Span[] {
  const gaps: Span[] = [];
  for (const [at] of points.filter(([, value]) => value === null)) {
    const last = gaps.at(-1);
    if (last?.to === at - step / 2) last.to += step;
    else gaps.push({ from: at - step / 2, to: at + step / 2 });
  }
  return gaps;
}
