/** The chance that the best of `tests` tries does as well as `p` by luck (Šidák). */
export function bestOf(p: number, tests: number): number {
  return -Math.expm1(tests * Math.log1p(-p));
}

/** Benjamini and Hochberg's q for each p. A null is no test, and does not count. */
export function falseDiscoveryRates(
  ps: readonly (number | null)[],
): (number | null)[] {
  const largestFirst = ps.flatMap((p, index) => p === null ? [] : { p, index })
    .sort((a, b) => b.p - a.p);
  const tests = largestFirst.length;
  const qs = ps.map((): number | null => null);
  let q = 1;
  largestFirst.forEach(({ p, index }, place) => {
    qs[index] = q = Math.min(q, p * (tests / (tests - place)));
  });
  return qs;
}
