/** Values at evenly counted steps. NaN is unknown. */
export type Series = readonly number[];

export const isKnown = Number.isFinite;

export function sum(values: Series): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: Series): number {
  return sum(values) / values.length;
}

/** Interpolates between neighbours, as NumPy does. */
export function quantile(values: Series, share: number): number {
  const sorted = Float64Array.from(values).sort();
  const place = (sorted.length - 1) * share;
  const below = sorted[Math.floor(place)] ?? NaN;
  return below + (place % 1) * ((sorted[Math.ceil(place)] ?? NaN) - below);
}

export function clip(value: number, limit: number): number {
  return Math.max(-limit, Math.min(limit, value));
}

/** The steps at which a series is known. */
export function knownSteps(series: Series): number[] {
  return [...series.keys()].filter((step) => isKnown(series[step]));
}

export function valuesAt(series: Series, steps: readonly number[]): number[] {
  return steps.map((step) => series[step] ?? NaN);
}

/** Undoes `valuesAt`: a series of `length` steps, unknown but at `steps`. */
export function placeAt(
  values: Series,
  steps: readonly number[],
  length: number,
): number[] {
  const series = new Array<number>(length).fill(NaN);
  steps.forEach((step, i) => series[step] = values[i] ?? NaN);
  return series;
}

/** Each step's value `by` steps earlier, or `fallback` where that is unknown. */
export function lagged(series: Series, by: number, fallback: number): number[] {
  return series.map((_, step) => {
    const value = series[step - by] ?? NaN;
    return isKnown(value) ? value : fallback;
  });
}

/** An exponentially weighted mean of the steps before each step. */
export function pastAverage(
  series: Series,
  span: number,
  start: number,
): number[] {
  let average = start;
  return series.map((value) => {
    const before = average;
    if (isKnown(value)) average += (value - average) * 2 / (span + 1);
    return before;
  });
}
