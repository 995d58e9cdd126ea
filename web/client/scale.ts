import { type Level, unusualness } from "./overview.ts";

const FEW_EDITS = [1, 2, 5, 10, 20, 50];

/** The lowest count of each of six shades. Steps are geometric, since a few countries get most edits. */
function shadeBreaks(highest: number): number[] {
  if (highest < 300) return FEW_EDITS;
  const steps: number[] = [];
  for (let power = 1; power <= highest; power *= 10) {
    steps.push(power, 3 * power);
  }
  return [1, ...steps.filter((step) => step <= highest).slice(-5)];
}

/** 0 for no edits, and up to 6. */
function shadeOf(count: number, breaks: number[]): number {
  return breaks.filter((lowest) => count >= lowest).length;
}

/** The standard deviations above normal at which each of five heats begins. */
const HEAT_BREAKS = [2, 3, 5, 8, 12];

export interface Shading {
  by: "unusualness" | "count";
  /** The lowest value of each shade after the first. */
  breaks: number[];
  valueOf(level: Level | undefined): number;
  classOf(level: Level | undefined): string;
}

/** Colours levels by unusualness or, for `count`, by their edits among `levels`. */
export function shadingOf(by: Shading["by"], levels: Level[]): Shading {
  const counting = by === "count";
  const breaks = counting
    ? shadeBreaks(Math.max(0, ...levels.map((level) => level.edits)))
    : HEAT_BREAKS;
  const valueOf: Shading["valueOf"] = (level) =>
    (counting ? level?.edits : unusualness(level)) ?? 0;
  return {
    by,
    breaks,
    valueOf,
    classOf: (level) =>
      `${counting ? "shade" : "heat"}-${shadeOf(valueOf(level), breaks)}`,
  };
}
