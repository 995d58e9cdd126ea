import type { Sql } from "../../db/postgres/connect.ts";
import { readBars } from "../../db/feeds/bars.ts";
import { closeOf, type Market } from "../../shared/domain/markets.ts";
import { DAY, floorTo, isoDay, type Span } from "../../shared/time/time.ts";
import { longTimeline, MONDAY, periodsIn } from "./long_steps.ts";
import { doubtsIn, readBarsAround } from "./moves.ts";
import { testedPrices } from "./tested_prices.ts";
import {
  coarsest,
  isIntraday,
  isLong,
  LONGEST_CLOSURE,
  type MarketTimeline,
  marketTimeline,
  type ShortStep,
  type Step,
  STEP_LENGTHS,
  timelineOf,
} from "./timeline.ts";

/** A timeline, and for each step the stretch of time whose attention belongs to it. */
export interface Grid extends MarketTimeline {
  windows: Span[];
  /** What was doubted in the period's prices, with its dates. */
  doubts: string[];
}

function evenWindows(step: ShortStep, times: number[]): Span[] {
  return times.map((from) => ({ from, to: from + STEP_LENGTHS[step] }));
}

function calendarWindows(step: Step, period: Span): Span[] {
  if (isLong(step)) return periodsIn(period, { step, firstWeekday: MONDAY });
  const length = STEP_LENGTHS[step];
  const first = Math.floor(period.from / length);
  return evenWindows(
    step,
    Array.from(
      { length: Math.ceil(period.to / length) - first },
      (_, i) => (first + i) * length,
    ),
  );
}

/** Every UTC day, hour or minute that touches a period, or its whole weeks or months, with no market. */
export function calendarGrid(step: Step, period: Span): Grid {
  const windows = calendarWindows(step, period);
  const unknown = windows.map(() => NaN);
  return {
    ...timelineOf(step, windows.map(({ from }) => from)),
    closes: unknown,
    returns: unknown,
    windows,
    doubts: [],
  };
}

function betweenCloses(days: number[], market: Market): Span[] {
  const cuts = days.map((day) => +closeOf(isoDay(day), market));
  return cuts.slice(1).map((to, i) => ({ from: cuts[i]!, to }));
}

async function intradayGrid(
  sql: Sql,
  market: Market,
  step: "hour" | "minute",
  period: Span,
): Promise<Grid> {
  const bars = await readBars(sql, {
    symbol: market.symbol,
    interval: "1m",
    from: new Date(period.from - DAY),
    to: new Date(period.to),
  });
  const { prices, doubts } = testedPrices(bars, market);
  const timeline = marketTimeline(prices, step, {
    from: floorTo(period.from, STEP_LENGTHS[step]),
  });
  return {
    ...timeline,
    windows: evenWindows(step, timeline.times),
    doubts: doubtsIn(doubts, period),
  };
}

/**
 * A market's steps in a period. The window of a trading day, week or month runs from the close
 * before to its own. Weekly or monthly prices give weeks or months, even when days were asked for.
 */
export async function marketGrid(
  sql: Sql,
  market: Market,
  asked: Step,
  period: Span,
): Promise<Grid> {
  if (isIntraday(asked)) {
    return await intradayGrid(sql, market, asked, period);
  }
  const tested = testedPrices(
    await readBarsAround(sql, market.symbol, period),
    market,
  );
  const { prices, firstWeekday } = tested;
  const doubts = doubtsIn(tested.doubts, period);
  const span = { from: floorTo(period.from, DAY), to: period.to };
  // Two or three bars do not show a step.
  const own = typeof tested.step === "string" && prices.length > 3
    ? tested.step
    : "day";
  const step = coarsest([asked, own]);
  if (isLong(step)) {
    const timeline = longTimeline(prices, { step, firstWeekday }, span);
    const windows = betweenCloses(timeline.closeDays, market);
    return { ...timeline, windows, doubts };
  }
  const timeline = marketTimeline(prices, "day", span);
  const first = timeline.times[0] ?? span.from;
  const before =
    prices.findLast(({ time }) =>
      time < first && first - time <= LONGEST_CLOSURE
    )?.time ?? first - DAY;
  const windows = betweenCloses([before, ...timeline.times], market);
  return { ...timeline, windows, doubts };
}
