import type { Bar } from "../domain/markets.ts";
import { logReturns } from "./doubts.ts";

/**
 * Closes corrected for the splits and dividends that the source knows of. A bar without an
 * adjusted close takes the correction of its neighbours.
 */
export function adjustedCloses(bars: readonly Bar[]): number[] {
  const closes = bars.map(({ close }) => close);
  const returns = logReturns(closes);
  const adjusted = [...closes];
  let known = { index: -1, factor: NaN };
  const fill = (from: number, to: number, factor: number) => {
    for (let i = from; i < to; i++) adjusted[i] = closes[i]! * factor;
  };
  bars.forEach(({ close, adj_close }, index) => {
    if (!adj_close || !close) return;
    const factor = adj_close / close;
    // If the correction changes inside a hole, it does so on the day whose return it explains best.
    const change = Math.log(factor / known.factor);
    const gain = (i: number) =>
      Math.abs(returns[i]!) - Math.abs(returns[i]! + change);
    let turn = known.index + 1;
    for (let i = turn + 1; i <= index; i++) if (gain(i) > gain(turn)) turn = i;
    fill(known.index + 1, turn, known.factor);
    fill(turn, index, factor);
    adjusted[index] = adj_close;
    known = { index, factor };
  });
  if (known.index >= 0) fill(known.index + 1, bars.length, known.factor);
  return adjusted;
}
