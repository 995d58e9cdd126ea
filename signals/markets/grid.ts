import type { Sql } from "../../db/postgres/connect.ts";
import { readBars } from "../../db/feeds/markets.ts";
import { type Bar, closeOf, type Market } from "../../shared/domain/markets.ts";
import { DAY, floorTo, isoDay, type Span } from "../../shared/time/time.ts";
import {
  type MarketTimeline,
  marketTimeline,
  type Price,
  type Step,
  STEP_LENGTHS,
  timelineOf,
} from "./timeline.ts";

/** A timeline, and for each step the stretch of time whose attention belongs to it. */
export interface Grid extends MarketTimeline {
  windows: Span[];
}

/** Adjusted closes if every bar has one, since a split is no return. */
export function pricesOf(bars: readonly Bar[], step: Step): Price[] {
  const adjusted = bars.every((bar) => bar.adj_close !== null);
  return bars.map(({ day, ts, close, adj_close }) => ({
    time: step === "day" ? Date.parse(day) : ts.getTime(),
    close: adjusted ? adj_close ?? close : close,
  }));
}

function evenWindows(step: Step, times: number[]): Span[] {
  return times.map((from) => ({ from, to: from + STEP_LENGTHS[step] }));
}

/** Every UTC day, hour or minute that touches a period, with no market. */
export function calendarGrid(step: Step, { from, to }: Span): Grid {
  const length = STEP_LENGTHS[step];
  const first = Math.floor(from / length);
  const times = Array.from(
    { length: Math.ceil(to / length) - first },
    (_, i) => (first + i) * length,
  );
  const unknown = times.map(() => NaN);
  return {
    ...timelineOf(step, times),
    closes: unknown,
    returns: unknown,
    windows: evenWindows(step, times),
  };
}

/** A market's steps in a period. A trading day's window runs from the close before to its own. */
export async function marketGrid(
  sql: Sql,
  market: Market,
  step: Step,
  period: Span,
): Promise<Grid> {
  const bars = await readBars(sql, {
    symbol: market.symbol,
    interval: step === "day" ? "1d" : "1m",
    from: new Date(period.from - (step === "day" ? 14 : 1) * DAY),
    to: new Date(period.to),
  });
  const prices = pricesOf(bars, step);
  const length = STEP_LENGTHS[step];
  const from = floorTo(period.from, length);
  const timeline = marketTimeline(prices, step, { from });
  const { times } = timeline;
  if (step !== "day") return { ...timeline, windows: evenWindows(step, times) };
  const before = prices.findLast(({ time }) => time < from)?.time ??
    (times[0] ?? from) - DAY;
  const cuts = [before, ...times].map((day) => +closeOf(isoDay(day), market));
  const windows = times.map((_, i) => ({ from: cuts[i]!, to: cuts[i + 1]! }));
  return { ...timeline, windows };
}
