// When an article is renamed, its old title's views collapse and the new title's begin. Neither
// low stretch measures attention.
import { quantile, type Series } from "../statistics/series.ts";

/** Fame can multiply attention overnight and keep it there, so a start must be steeper than a collapse. */
const STEEPNESS = { collapse: 5, start: 20 };
/** Steps on each side that show a change to be abrupt, and steps before it that show the level was steady. */
const [EDGE, STEADY] = [5, 60];
/** Counts must be above this for a stretch of zeros beside them to mean anything. */
const LEAST_LEVEL = 5;

export interface Break {
  kind: "collapse" | "start";
  /** The low stretch, as positions in the series; `to` is exclusive. */
  from: number;
  to: number;
}

/** The stretches, each at least `shortest` long, to which a steady series falls abruptly. */
function lowStretches(
  values: Series,
  steepness: number,
  shortest: number,
): { from: number; to: number }[] {
  const share = (from: number, to: number, part = 0.5) =>
    quantile(values.slice(Math.max(0, from), to), part);
  // Among small counts, a fall from 2 to 0 is nothing.
  const floor = values.every((value) => Number.isInteger(2 * value))
    ? LEAST_LEVEL / steepness
    : 0;
  const stretches = [];
  for (let from = shortest; from <= values.length - shortest; from++) {
    if (!(values[from]! * 2 < share(from - 2, from, 1))) continue;
    const high = share(from - EDGE, from);
    const isLow = (value: number) => (value + floor) * steepness < high;
    if (values[from]! * 2 > high || !isLow(share(from, from + EDGE))) continue;
    let to = from + 1;
    while (
      to < values.length &&
      (values[to]! * 2 < high || share(to, to + EDGE) * 2 < high)
    ) to++;
    const low = share(from, to) + floor;
    // The end of a burst is a return to the series' usual level, and no collapse.
    const isLasting = to - from >= shortest &&
      low * steepness < Math.min(share(0, from), share(from - STEADY, from)) &&
      share(from, to, 0.9) * 2 < share(from - STEADY, from, 0.1);
    if (isLasting) stretches.push({ from, to });
    if (isLasting || to - from > STEADY) from = isLasting ? to : from + EDGE;
  }
  return stretches;
}

/** The lasting collapses and the late start of a series, oldest first. */
export function findBreaks(values: Series, shortest: number): Break[] {
  if (values.some((value) => value < 0)) return [];
  const { length } = values;
  const start = lowStretches(values.toReversed(), STEEPNESS.start, shortest)
    .find(({ to }) => to === length);
  const first = start ? length - start.from : 0;
  return [
    ...start ? [{ kind: "start" as const, from: 0, to: first }] : [],
    ...lowStretches(values.slice(first), STEEPNESS.collapse, shortest).map((
      { from, to },
    ) => ({ kind: "collapse" as const, from: first + from, to: first + to })),
  ];
}
