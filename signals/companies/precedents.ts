// What a market did after earlier alerts, and whether that is more than chance.
import { HOUR } from "../../shared/time/time.ts";
import type { Close } from "../markets/moves.ts";
import { LONGEST_CLOSURE } from "../markets/timeline.ts";
import { quantile } from "../statistics/series.ts";

/** With fewer, only a nearly unbroken run could be told from luck. */
export const FEWEST_PRECEDENTS = 10;
const LEVEL = 0.05;
/** An index and a share on its exchange close within this of each other. */
const SAME_CLOSE = 10 * HOUR;

/** Fractions, from the last close before the alert. Null where a close is missing or still to come. */
export interface Followed {
  /** When that last close was. Alerts that share it share their moves. */
  base_at: number | null;
  next_close: number | null;
  fifth_close: number | null;
}

/** The moves after a moment. Given an index, its move between the same closes is taken off. */
export function movesAfter(
  moment: number,
  closes: Close[],
  index?: Close[],
): Followed {
  const first = closes.findLastIndex(([at]) => at <= moment);
  const indexAt = ([time]: Close) =>
    index?.find(([at]) => Math.abs(at - time) <= SAME_CLOSE)?.[1] ?? NaN;
  function over(count: number): number | null {
    const run = first < 0 ? [] : closes.slice(first, first + count + 1);
    const [start, end] = [run[0], run[count]];
    const hasGap = run.some(([at], i) =>
      at - (run[i - 1]?.[0] ?? at) > LONGEST_CLOSURE
    );
    if (!start || !end || hasGap) return null;
    const move = end[1] / start[1] -
      (index ? indexAt(end) / indexAt(start) : 1);
    return Number.isFinite(move) ? move : null;
  }
  return {
    base_at: closes[first]?.[0] ?? null,
    next_close: over(1),
    fifth_close: over(5),
  };
}

export interface Tendency {
  /** The trading days with a known next move. */
  count: number;
  rises: number;
  median: number | null;
  verdict: "too-few" | "chance" | "lopsided";
}

/** The chance that tosses of a fair coin fall at least this unevenly. */
function signTest(heads: number, tails: number): number {
  const tosses = heads + tails;
  let [term, sum] = [0.5 ** tosses, 0];
  for (let k = 0; k <= Math.min(heads, tails); k++) {
    sum += term;
    term *= (tosses - k) / (k + 1);
  }
  return Math.min(1, 2 * sum);
}

/** Sums up the moves to the next close. Each trading day counts once. */
export function tendencyOf(followed: Followed[]): Tendency {
  const byDay = new Map(followed.map((one) => [one.base_at, one.next_close]));
  const moves = [...byDay.values()].filter((move) => move !== null);
  const rises = moves.filter((move) => move > 0).length;
  const falls = moves.filter((move) => move < 0).length;
  return {
    count: moves.length,
    rises,
    median: moves.length > 0 ? quantile(moves, 0.5) : null,
    verdict: moves.length < FEWEST_PRECEDENTS
      ? "too-few"
      : signTest(rises, falls) < LEVEL
      ? "lopsided"
      : "chance",
  };
}
