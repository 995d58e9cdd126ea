import {
  closeOf,
  exchangeDay,
  type Hours,
  type Market,
  openOf,
} from "../../shared/domain/markets.ts";
import { DAY, isoDay, MINUTE } from "../../shared/time/time.ts";

/** Closing auctions and delayed quotes can change a price for this long after the market closes. */
const SETTLING = 30 * MINUTE;

function daysAround(now: number, market: Hours): string[] {
  const today = Date.parse(exchangeDay(new Date(now), market.time_zone));
  return [-2, -1, 0, 1].map((offset) => isoDay(today + offset * DAY));
}

/** Whether a close has settled since the daily bars were last fetched, or that fetch is in doubt. */
export function needsDailyBars(market: Market, now: number): boolean {
  const { daily_at, feed_state } = market;
  if (!daily_at || (feed_state !== "ok" && feed_state !== "stale")) return true;
  return daysAround(now, market).some((day) => {
    const settled = closeOf(day, market).getTime() + SETTLING;
    return settled > daily_at.getTime() && settled <= now;
  });
}

/**
 * Whether a session is running or has only just closed. The weekdays on which
 * the market trades are inferred from `recentDays`.
 */
export function isOpen(
  market: Hours,
  recentDays: string[],
  now: number,
): boolean {
  const weekday = (day: string) => new Date(day).getUTCDay();
  const week = recentDays.length < 10
    ? [1, 2, 3, 4, 5]
    : recentDays.map(weekday);
  return daysAround(now, market).some((day) =>
    week.includes(weekday(day)) && openOf(day, market).getTime() <= now &&
    now < closeOf(day, market).getTime() + SETTLING
  );
}
