import {
  type Bar,
  closeOf,
  type Market,
  openOf,
} from "../../shared/domain/markets.ts";
import { DAY, isoDay, MINUTE } from "../../shared/time/time.ts";
import type { Listing } from "../price_service.ts";
import { buzz } from "./population.ts";
import { normal, seeded } from "./random.ts";
import type { DemoCalendar } from "./calendar.ts";

/**
 * The only markets that have anything to do with attention: by how many trading days
 * their country's editing comes before the return that it moves with.
 */
const PLANTED_LAGS: Record<string, number> = { BR: 1, MX: 0, AR: -1 };
const PLANTED_CORRELATION = 0.65;
const DAILY_SPREAD = {
  index: 0.009,
  share: 0.016,
  commodity: 0.018,
  crypto: 0.03,
};
const SHARED_CORRELATION = 0.4;
const RUN_UP = 45 * DAY;
/** Markets whose price everyone knows start at about that size. */
const FIRST_PRICES: Record<string, number> = {
  "CL=F": 70,
  "BZ=F": 74,
  "NG=F": 3.2,
  "GC=F": 3500,
  "BTC-USD": 90_000,
};

interface Session {
  day: number;
  open: number;
  close: number;
}

/** Every session up to two days ahead, as a random walk with a factor common to all markets. */
function sessionsOf(
  market: Market,
  { seed, begins }: DemoCalendar,
  now: number,
): Session[] {
  const days: number[] = [];
  for (let day = begins - RUN_UP; day < now + 2 * DAY; day += DAY) {
    if (market.kind === "crypto" || new Date(day).getUTCDay() % 6) {
      days.push(day);
    }
  }
  const country = market.benchmark ? market.country_code : null;
  const lag = PLANTED_LAGS[country ?? ""];
  const weekdayBefore = (day: number, steps: number) => {
    do day -= steps * DAY; while (new Date(day).getUTCDay() % 6 === 0);
    return day;
  };
  const size = seeded(`${seed} ${market.symbol}`)();
  let close = FIRST_PRICES[market.symbol] ??
    (market.kind === "index" ? 2000 * 15 ** size : 30 * 10 ** size);
  return days.map((day) => {
    const [cause, share] = lag === undefined
      ? [normal(seeded(`${seed} markets ${day}`)), SHARED_CORRELATION]
      : [buzz(seed, country, weekdayBefore(day, lag)), PLANTED_CORRELATION];
    const own = normal(seeded(`${seed} ${market.symbol} ${day}`));
    const open = close;
    close *= Math.exp(
      DAILY_SPREAD[market.kind] *
        (share * cause + Math.sqrt(1 - share ** 2) * own),
    );
    return { day, open, close };
  });
}

function barOf(
  interval: Bar["interval"],
  time: number,
  { day, open, close }: Session,
): Bar {
  const reach = Math.abs(close - open) / 3;
  return {
    ts: new Date(time),
    day: isoDay(day),
    interval,
    open,
    high: Math.max(open, close) + reach,
    low: Math.min(open, close) - reach,
    close,
    adj_close: null,
    volume: Math.round(
      (interval === "1d" ? 1e8 : 2e5) * (1 + 300 * reach / close),
    ),
  };
}

/** A random path from the session's open to its close, cut off at `now`. */
function minuteBars(market: Market, session: Session, now: number): Bar[] {
  const date = isoDay(session.day);
  const opens = +openOf(date, market);
  const minutes = (+closeOf(date, market) - opens) / MINUTE;
  const random = seeded(`${market.symbol} minutes ${session.day}`);
  const step = DAILY_SPREAD[market.kind] / Math.sqrt(minutes);
  const bars: Bar[] = [];
  let close = session.open;
  for (
    let minute = 0;
    minute < minutes && opens + minute * MINUTE < now;
    minute++
  ) {
    const [open, left] = [close, minutes - minute];
    close *= Math.exp(
      Math.log(session.close / open) / left +
        step * Math.sqrt(1 - 1 / left) * normal(random),
    );
    bars.push(
      barOf("1m", opens + minute * MINUTE, { ...session, open, close }),
    );
  }
  return bars;
}

/** A market as the price service knows it at `now`: all its days, and its minutes for as long as edits are kept. */
export function listingOf(
  market: Market,
  calendar: DemoCalendar,
  now: number,
): Listing {
  const begun = sessionsOf(market, calendar, now).filter(({ day }) =>
    day < now - 2 * DAY || +openOf(isoDay(day), market) < now
  );
  const recent = begun.filter((session) =>
    session === begun.at(-1) || session.day > now - 2 * DAY &&
      +closeOf(isoDay(session.day), market) > calendar.editsFrom
  );
  return {
    ...market,
    currency: market.currency ?? "USD",
    bars: [
      ...begun.map((session) => barOf("1d", session.day, session)),
      ...recent.flatMap((session) => minuteBars(market, session, now)),
    ],
  };
}
