import { quantile } from "../../../signals/statistics/series.ts";

/** A day is compared with this many before it, of which a week must be whole. */
export const EARLIER_DAYS = 28;
const FEWEST_DAYS = 7;
/** Turns a median absolute deviation into a standard one. */
const MAD_TO_DEVIATION = 1.4826;

/**
 * For each day, two deviations either side of the median of the whole days before it; null while
 * they are too few. Medians keep one surge from widening the band for a month.
 */
export function dailyBand(
  counts: (number | null)[],
  coverage: number[],
): ([low: number, high: number] | null)[] {
  const whole = counts.map((count, i) => coverage[i] === 1 ? count : null);
  return coverage.map((share, i) => {
    const earlier = whole.slice(Math.max(0, i - EARLIER_DAYS), i)
      .filter((count) => count !== null);
    if (share === 0 || earlier.length < FEWEST_DAYS) return null;
    const usual = quantile(earlier, 0.5);
    const spread = quantile(earlier.map((n) => Math.abs(n - usual)), 0.5);
    // The band is never narrower than the random variation of a count of this size.
    const deviation = Math.max(
      MAD_TO_DEVIATION * spread * share,
      Math.sqrt(2 * usual * share + 1),
    );
    return [
      Math.max(0, usual * share - 2 * deviation),
      usual * share + 2 * deviation,
    ];
  });
}
