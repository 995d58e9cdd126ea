import { normalTail, Z_95 } from "./normal.ts";
import { clip, isKnown, mean, type Series } from "./series.ts";

export interface Correlation {
  n: number;
  r: number;
  /** The 95% interval. */
  r_low: number;
  r_high: number;
  /** Standard errors from zero. */
  z: number;
  /** Two-sided, for this one test. */
  p: number;
}

/**
 * Pearson's r of `first` with `second` `lag` steps later, by Fisher's z. Null if it has no meaning.
 * Neither series may have memory. `fitted` counts the parameters already spent on them.
 */
export function correlation(
  first: Series,
  second: Series,
  { lag = 0, fitted = 0 } = {},
): Correlation | null {
  const xs: number[] = [];
  const ys: number[] = [];
  const end = Math.min(first.length, second.length - lag);
  for (let step = Math.max(0, -lag); step < end; step++) {
    if (!isKnown(first[step]) || !isKnown(second[step + lag])) continue;
    xs.push(first[step]!);
    ys.push(second[step + lag]!);
  }
  const n = xs.length;
  const [meanX, meanY] = [mean(xs), mean(ys)];
  let xx = 0, yy = 0, xy = 0;
  for (let i = 0; i < n; i++) {
    const x = xs[i]! - meanX;
    const y = ys[i]! - meanY;
    xx += x * x;
    yy += y * y;
    xy += x * y;
  }
  const degrees = n - 3 - fitted;
  if (degrees < 1 || !(xx * yy > 0)) return null;
  const r = clip(xy / Math.sqrt(xx * yy), 1 - 1e-12);
  // Series that are wild on the same days agree by chance more than the textbook allows. This is
  // the HC3 variance of the slope of `first` on `second`, over the usual one.
  let spread = 0;
  for (let i = 0; i < n; i++) {
    const y = ys[i]! - meanY;
    const leverage = Math.min(0.99, 1 / n + y * y / yy);
    spread += ((xs[i]! - meanX - y * xy / yy) * y / (1 - leverage)) ** 2;
  }
  const inflation = Math.max(1, (n - 2) * spread / (xx * yy * (1 - r * r)));
  const error = Math.sqrt(inflation / degrees);
  const z = Math.atanh(r) / error;
  return {
    n,
    r,
    r_low: Math.tanh(Math.atanh(r) - Z_95 * error),
    r_high: Math.tanh(Math.atanh(r) + Z_95 * error),
    z,
    p: 2 * normalTail(Math.abs(z)),
  };
}
