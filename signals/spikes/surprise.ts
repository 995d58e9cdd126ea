/**
 * The log likelihood ratio of a raised rate against the normal one, for a count that is
 * negative binomial: its variance is `expected + burstiness × expected²`. Zero unless it rose.
 */
export function surprise(
  observed: number,
  expected: number,
  burstiness: number,
): number {
  if (observed <= expected) return 0;
  const shape = 1 / burstiness;
  return observed * Math.log(observed / expected) -
    (observed + shape) * Math.log((observed + shape) / (expected + shape));
}

const THRESHOLD = 12;

/** The score that raises an alert. Doubling the sensitivity lowers it by three. */
export function thresholdFor(sensitivity: number): number {
  return THRESHOLD - 3 * Math.log2(sensitivity);
}
