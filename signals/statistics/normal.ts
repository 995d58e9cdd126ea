import { knownSteps, placeAt, type Series } from "./series.ts";

/** The half-width of a 95% interval, in standard errors. */
export const Z_95 = 1.959963984540054;

function density(z: number): number {
  return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
}

/** The chance that a standard normal value exceeds `z`, precise far into the tail. */
export function normalTail(z: number): number {
  if (z < 0) return 1 - normalTail(-z);
  if (z > 3) {
    let fraction = z;
    for (let k = 60; k > 0; k--) fraction = z + k / fraction;
    return density(z) / fraction;
  }
  let total = 0;
  for (let term = z, k = 3; term > 1e-17; term *= z * z / k, k += 2) {
    total += term;
  }
  return 0.5 - density(z) * total;
}

/** The value below which `share` of a standard normal distribution lies. */
export function normalQuantile(share: number): number {
  if (share < 0.5) return -normalQuantile(1 - share);
  // Newton's method on the log of the tail, which is concave and so converges.
  let z = 0;
  for (let change = 1; Math.abs(change) > 1e-10; z += change) {
    const tail = normalTail(z);
    change = Math.log(tail / (1 - share)) * tail / density(z);
  }
  return z;
}

/** `Z_95` for Student's t, by its series in 1/degrees: within 0.001 from 7 degrees on. */
export function studentT95(degrees: number): number {
  const z = Z_95;
  return z + (z ** 3 + z) / (4 * degrees) +
    (5 * z ** 5 + 16 * z ** 3 + 3 * z) / (96 * degrees ** 2) +
    (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / (384 * degrees ** 3);
}

/** Replaces each value by the normal value of the same rank. Ties share their mean rank. */
export function normalScores(series: Series): number[] {
  const order = knownSteps(series).sort((a, b) => series[a]! - series[b]!);
  const scores = new Array<number>(order.length);
  for (let first = 0, end = 0; first < order.length; first = end) {
    while (series[order[end] ?? -1] === series[order[first]!]) end++;
    const rank = (first + 1 + end) / 2;
    scores.fill(normalQuantile(rank / (order.length + 1)), first, end);
  }
  return placeAt(scores, order, series.length);
}
