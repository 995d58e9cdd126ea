/** Epoch milliseconds and a value. Null is a gap in the data. */
export type Point = [at: number, value: number | null];
export type BandPoint = [at: number, low: number | null, high: number | null];

/** A fraction as an SVG length, so that one drawing fits any width. */
export const percent = (fraction: number): string =>
  `${(fraction * 100).toFixed(2)}%`;
