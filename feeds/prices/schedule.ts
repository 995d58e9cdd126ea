import {
  closeOf,
  exchangeDay,
  type Hours,
  type Market,
  openOf,
} from "../../shared/domain/markets.ts";
import { DAY, HOUR, isoDay, MINUTE } from "../../shared/time/time.ts";

/** Closing auctions and delayed quotes can change a price for this long after the market closes. */
const SETTLING = 30 * MINUTE;

function daysAround(now: number, market: Hours): string[] {
  const today = Date.parse(exchangeDay(new Date(now), market.time_zone));
  return [-2, -1, 0, 1].map((offset) => isoDay(today + offset * DAY));
}

/** A named share is fetched until the fifth close after its alert, and by the minute for the first hours. */
const NAMED_FOR = { days: 10 * DAY, minutes: 3 * HOUR };

/** Whether an alert or bulletin has just named a market. */
export function isInTheNews({ named_at }: Market, now: number): boolean {
  return !!named_at && now - +named_at < NAMED_FOR.minutes;
}

/** Whether the feed keeps a market up to date. One that was named long ago, as in a replay, is asked for once. */
export function isWanted(market: Market, now: number): boolean {
  const { tracked, named_at, daily_at, feed_state } = market;
  if (tracked || !named_at) return tracked;
  const until = +named_at + NAMED_FOR.days;
  return now < until || feed_state !== "unknown" && +(daily_at ?? 0) < until;
}

/** Whether a close has settled since the daily bars were last fetched, or that fetch is in doubt. */
export function needsDailyBars(market: Market, now: number): boolean {
  const { daily_at, retry_at, feed_state } = market;
  if (!daily_at || (feed_state !== "ok" && feed_state !== "stale")) return true;
  if (retry_at && +retry_at <= now) return true;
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
