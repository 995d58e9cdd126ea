// SVG paths in a square of SIDE units, which the chart stretches to its size.
import type { Scale } from "./scales.ts";

export const SIDE = 1000;

/** Epoch milliseconds and a value. Null is a gap in the data. */
export type Point = [at: number, value: number | null];
export type BandPoint = [at: number, low: number | null, high: number | null];

export const percent = (fraction: number): string =>
  `${(fraction * 100).toFixed(2)}%`;

const across = (x: Scale, value: number) => +(x.place(value) * SIDE).toFixed(1);
const down = (y: Scale, value: number) =>
  Math.round((1 - y.place(value)) * SIDE);

/** Unbroken stretches: a null, or neighbours over `maxGap` apart, ends one. */
function runsOf<P extends Point | BandPoint>(points: P[], maxGap: number) {
  const runs: P[][] = [];
  let previous: P | undefined;
  for (const point of points) {
    const known = point.every(Number.isFinite);
    if (known && previous && point[0] - previous[0] <= maxGap) {
      runs.at(-1)?.push(point);
    } else if (known) runs.push([point]);
    previous = known ? point : undefined;
  }
  return runs;
}

export function linePath(
  points: Point[],
  x: Scale,
  y: Scale,
  maxGap = Infinity,
): string {
  // The final `h0`, a segment of no length, makes a lone point show as a dot.
  return runsOf(points, maxGap).map((run) =>
    `M${run.map(([t, v]) => `${across(x, t)} ${down(y, v ?? 0)}`).join("L")}h0`
  ).join("");
}

export function bandPath(points: BandPoint[], x: Scale, y: Scale): string {
  return runsOf(points, Infinity).map((run) => {
    const edge = (side: 1 | 2) =>
      run.map((p) => `${across(x, p[0])} ${down(y, p[side] ?? 0)}`);
    return `M${[...edge(2), ...edge(1).reverse()].join("L")}z`;
  }).join("");
}

/** Bars from zero, each centred on its point and at most `width` wide in the units of `x`. */
export function barsPath(points: Point[], x: Scale, y: Scale, width: number) {
  return points.map(([at, value]) => {
    if (!value) return "";
    const half = width * 0.42;
    const [left, right] = [at - half, at + half].map((edge) =>
      Math.min(SIDE, Math.max(0, across(x, edge)))
    );
    return `M${left} ${down(y, 0)}V${down(y, value)}H${right}V${down(y, 0)}z`;
  }).join("");
}
