// A split changes the price by a round ratio and changes nothing else. A true crash or takeover
// also shows in the day's volume, its range or the days around it, and then it stays in.
import type { Bar } from "../domain/markets.ts";
import { logReturns, median } from "./doubts.ts";

/** New shares for each old one. 5-for-4 and 5-for-2 are left out: true falls of 20% and 60% are far commoner. */
const FORWARD = [1.5, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40, 50];
const SHARE_RATIOS = [...FORWARD, ...FORWARD.slice(1).map((n) => 1 / n)];
/** An index is not split, but may be rebased. */
const INDEX_RATIOS = [10, 1 / 10];
const SMALLEST_JUMP = Math.log(1.3);
/** Bars on each side from which the usual size of a return is taken, and the fewest that will do. */
const [REACH, FEWEST] = [40, 8];
/** The median size of a normal variable, in standard deviations. */
const MEDIAN_SIZE = 0.6745;

export interface Split {
  /** The first bar at the new price. */
  index: number;
  /** New shares for each old one: 0.1 is a 1-for-10 reverse split. */
  ratio: number;
}

function around<T>(values: readonly T[], i: number, from: number, to: number) {
  return values.slice(Math.max(0, i + from), Math.max(0, i + to + 1));
}

function hasVolumeSurge(bars: readonly Bar[], i: number, ratio: number) {
  const usual = (from: number, to: number) =>
    median(around(bars, i, from, to).map(({ volume }) => volume || NaN));
  const [before, after] = [usual(-20, -1), usual(3, 20)];
  const volume = bars[i]?.volume ?? NaN;
  // A split multiplies the number of shares traded for good; news does so for a day or two.
  const isBrief = volume > 2.5 * before &&
    volume > (after ? 2.5 * after : 1.5 * ratio * before);
  // After a crash, trading may stay heavy for weeks, but by more than the ratio explains.
  return isBrief || volume > 2.5 * Math.max(1, ratio) * before;
}

/** From the lowest to the highest of the prices that a bar has; NaN for a close alone. */
function rangeOf({ open, high, low, close }: Bar): number {
  const prices = [open, high, low].flatMap((price) => price || []);
  return prices.length === 0
    ? NaN
    : Math.log(Math.max(close, ...prices) / Math.min(close, ...prices));
}

function hasWideRange(bars: readonly Bar[], i: number, spread: number) {
  const usual = median(around(bars, i, -REACH, -1).map(rangeOf)) || spread;
  return rangeOf(bars[i]!) > Math.max(0.06, 3.5 * Math.max(usual, spread));
}

function isUnsettled(sizes: number[], i: number, spread: number): boolean {
  const next = around(sizes, i, 1, 5);
  const nearest = [sizes[i - 1] ?? 0, ...next.slice(0, 2)];
  const total = next.reduce((sum, size) => sum + size, 0);
  const weeks = around(sizes, i, 1, 15);
  return nearest.some((size) => size > 5 * spread) ||
    next.length > 2 &&
      Math.max(median(next), total / next.length) > 2.2 * spread ||
    weeks.length > 9 && median(weeks) > 1.7 * spread;
}

/** After a takeover bid, the price barely moves from the offer. */
function isPinned(sizes: number[], i: number): boolean {
  const next = around(sizes, i, 1, 15);
  return next.length >= 5 &&
    median(next) < median(around(sizes, i, -REACH, -1)) / 4;
}

/** The jumps that look like splits which the source did not adjust for. `closes` are those of `bars`, corrected so far. */
export function findSplits(
  bars: readonly Bar[],
  closes: readonly number[],
  { isShare, isDaily }: { isShare: boolean; isDaily: boolean },
): Split[] {
  const returns = logReturns(closes);
  const sizes = returns.map(Math.abs);
  return returns.flatMap((change, index) => {
    if (!(Math.abs(change) > SMALLEST_JUMP)) return [];
    const before = around(sizes, index, -REACH, -1).filter(Number.isFinite);
    const usual = before.length >= FEWEST
      ? before
      : [...before, ...around(sizes, index, 1, REACH)];
    if (usual.length < FEWEST) return [];
    const spread = Math.max(0.007, median(usual) / MEDIAN_SIZE);
    const miss = (ratio: number) => Math.abs(change + Math.log(ratio));
    const ratio = (isShare ? SHARE_RATIOS : INDEX_RATIOS)
      .reduce((best, one) => miss(one) < miss(best) ? one : best);
    // The jump must be far too large for this market, and the rest of it an ordinary return.
    const isRound = miss(ratio) < Math.min(3.5 * spread, sizes[index]! / 8) &&
      sizes[index]! > 8 * spread;
    const isTrue = !isRound || isUnsettled(sizes, index, spread) ||
      hasVolumeSurge(bars, index, ratio) ||
      isDaily && hasWideRange(bars, index, spread) ||
      change > 0 && isPinned(sizes, index);
    return isTrue ? [] : { index, ratio };
  });
}

/** Such as "3-for-2 split". */
export function splitName(ratio: number): string {
  if (ratio < 1) return `1-for-${Math.round(1 / ratio)} reverse split`;
  return ratio % 1 ? `${ratio * 2}-for-2 split` : `${ratio}-for-1 split`;
}
