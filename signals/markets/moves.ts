// A market's closes and moves as every page, report and command shows them.
import { readBars } from "../../db/feeds/bars.ts";
import type { Queryable } from "../../db/postgres/snapshot.ts";
import { type Bar, closeOf, type Market } from "../../shared/domain/markets.ts";
import type { Doubt } from "../../shared/prices/doubts.ts";
import { DAY, isoDay, type Span } from "../../shared/time/time.ts";
import { testedPrices } from "./tested_prices.ts";
import { LONGEST_CLOSURE } from "./timeline.ts";

/** A jump is judged by the bars around it, so this much more is read on each side of a period. */
const CONTEXT = 90 * DAY;

/** When a close was known, in epoch milliseconds, and the close. */
export type Close = [at: number, close: number];

/** A period's daily bars, with enough around them to judge each. */
export function readBarsAround(
  sql: Queryable,
  symbol: string,
  { from, to }: Span,
): Promise<Bar[]> {
  return readBars(sql, {
    symbol,
    interval: "1d",
    from: new Date(from - CONTEXT),
    to: new Date(to + CONTEXT),
  });
}

/** The messages of the doubts that touch a period. */
export function doubtsIn(doubts: Doubt[], { from, to }: Span): string[] {
  const touches = (day: string) =>
    Date.parse(day) + DAY > from && Date.parse(day) < to;
  return doubts.filter(({ days }) => days.some(touches))
    .map(({ message }) => message);
}

export interface SoundCloses {
  /** The closes in the period, oldest first, on one scale: without false units, splits or shut days. */
  closes: Close[];
  /** The last close before them, unless it is longer ago than any holiday. */
  before: Close | null;
  /** What was doubted in the period, with its dates. */
  doubts: string[];
}

/** The daily closes that fell after `span.from` and by `span.to`. */
export async function soundCloses(
  sql: Queryable,
  market: Market,
  span: Span,
): Promise<SoundCloses> {
  const bars = await readBarsAround(sql, market.symbol, span);
  const { prices, doubts } = testedPrices(bars, market);
  const all = prices.map((
    { time, close },
  ): Close => [+closeOf(isoDay(time), market), close]);
  const before = all.findLast(([at]) => at <= span.from);
  return {
    closes: all.filter(([at]) => at > span.from && at <= span.to),
    before: before && span.from - before[0] <= LONGEST_CLOSURE ? before : null,
    doubts: doubtsIn(doubts, span),
  };
}

/**
 * The move from the last close before a period, or else its first, to its last close. It is a
 * fraction, 0.01 for a rise of 1%, or null without two closes.
 */
export function moveOf({ before, closes }: SoundCloses): number | null {
  const [first, last] = [before ?? closes[0], closes.at(-1)];
  return first && last && first !== last && first[1] > 0
    ? last[1] / first[1] - 1
    : null;
}

/** A market's move over a period, as `moveOf` defines it. */
export async function moveOver(
  sql: Queryable,
  market: Market,
  span: Span,
): Promise<number | null> {
  return moveOf(await soundCloses(sql, market, span));
}

/** Each market with its move over a period as `period_change`, which is null without a period. */
export async function withPeriodChanges<Row extends Market>(
  sql: Queryable,
  markets: Row[],
  span: Span | null,
): Promise<(Row & { period_change: number | null })[]> {
  const rows = [];
  for (const market of markets) {
    const period_change = span && await moveOver(sql, market, span);
    rows.push({ ...market, period_change });
  }
  return rows;
}
