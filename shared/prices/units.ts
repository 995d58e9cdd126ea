import { logReturns } from "./doubts.ts";

/** How far from a power of ten a jump may be, which leaves room for a large true move on the same day. */
const SLACK = Math.log(1.6);
/** A jump of ten times is a slipped decimal point only if it is undone within this many bars. */
const SLIP_BARS = 5;

/** The power of ten by which a return is off, or 0. */
function powerOf(change: number): number {
  const power = Math.round(change / Math.LN10);
  const isRound = Math.abs(change - power * Math.LN10) < SLACK;
  return isRound && Math.abs(power) <= 3 ? power : 0;
}

/**
 * For each close, the power of ten by which it is too high: -2 for pounds among pence. The unit
 * that most closes have is taken as the right one. A jump that `isReal` is no change of unit.
 */
export function unitErrors(
  closes: readonly number[],
  isReal: (index: number) => boolean,
): number[] {
  const returns = logReturns(closes);
  const powers = returns.map((change, i) => isReal(i) ? 0 : powerOf(change));
  const near = (i: number, reach: number) =>
    Array.from({ length: 2 * reach + 1 }, (_, k) => i - reach + k)
      .filter((j) => j !== i);
  const isUndone = (i: number) =>
    near(i, SLIP_BARS).some((j) =>
      powers[j] === -powers[i]! &&
      Math.abs(returns[i]! + returns[j]!) < SLACK / 3
    );
  // A true collapse of 99% comes among other huge moves, which are no changes of unit.
  const isAmongCalm = (i: number) =>
    near(i, 2).every((j) =>
      Math.abs(powers[j] ?? 0) > 1 || !(Math.abs(returns[j] ?? 0) > SLACK)
    );
  const isFault = (power: number, i: number) =>
    isUndone(i) || Math.abs(power) > 1 && isAmongCalm(i);
  let level = 0;
  const levels = powers.map((power, i) =>
    level += power && isFault(power, i) ? power : 0
  );
  const [usual = 0] = [...Map.groupBy(levels, (one) => one)]
    .sort(([, a], [, b]) => b.length - a.length).map(([one]) => one);
  return levels.map((one) => one - usual);
}
