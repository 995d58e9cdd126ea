import type { Sql } from "../../../db/postgres/connect.ts";
import { readBars } from "../../../db/feeds/bars.ts";
import { listMarkets } from "../../../db/feeds/markets.ts";
import type { Spike } from "../../../db/spikes/reads.ts";
import type { Market } from "../../../shared/domain/markets.ts";
import { soundPrices } from "../../../shared/prices/sound_prices.ts";
import { DAY, HOUR, MINUTE } from "../../../shared/time/time.ts";
import { soundCloses } from "../../../signals/markets/moves.ts";

const DAYS_AROUND = 21 * DAY;
const MINUTES_AROUND = 3 * HOUR;
/** A minute bar counts as the price at a given moment only if it is at most this old. */
const FRESH_FOR = 10 * MINUTE;
/** Closes further apart than a long holiday have missing ones between them. */
export const LONGEST_BREAK = 6 * DAY;
const MOST_MARKETS = 6;

/** When a price was known, in epoch milliseconds, and the price. */
type Price = [at: number, price: number];

/** Changes are fractions, and null where a price is missing or still to come. */
export interface MarketAround {
  symbol: string;
  name: string;
  hour_before: number | null;
  hour_after: number | null;
  /** These three start or end at the last close before the alert. */
  five_closes_before: number | null;
  next_close: number | null;
  fifth_close: number | null;
  closes: Price[];
  minutes: Price[];
  /** What was doubted in these prices, with its dates. */
  doubts: string[];
}

/** The shares that it names first, then its countries' indices, then its topics' commodities. */
function marketsOf(alert: Spike, markets: Market[]): Market[] {
  const own = markets.filter(({ symbol, wiki, title }) =>
    alert.symbols?.includes(symbol) ||
    alert.evidence.pages.some((p) => p.wiki === wiki && p.title === title)
  );
  const indices = alert.country_codes.flatMap((code) =>
    markets.filter((m) => m.benchmark && m.country_code === code)
  );
  const related = markets.filter(({ kind, topic }) =>
    kind !== "share" && topic !== null && alert.topics.includes(topic)
  );
  return [...new Set([...own, ...indices, ...related])].slice(0, MOST_MARKETS);
}

/** The change over `count` prices from index `first`, if all are there and none is missing between. */
function changeOver(prices: Price[], first: number, count: number) {
  const run = first < 0 ? [] : prices.slice(first, first + count + 1);
  const [start, end] = [run[0], run[count]];
  const whole = run.every(([at], i) =>
    at - (run[i - 1]?.[0] ?? at) <= LONGEST_BREAK
  );
  return start && end && whole && start[1] > 0 ? end[1] / start[1] - 1 : null;
}

async function pricesAround(
  sql: Sql,
  market: Market,
  moment: number,
): Promise<MarketAround> {
  const { symbol, name } = market;
  const [daily, bars] = await Promise.all([
    soundCloses(sql, market, {
      from: moment - DAYS_AROUND,
      to: Math.min(moment + DAYS_AROUND, Date.now()),
    }),
    readBars(sql, {
      symbol,
      interval: "1m",
      from: new Date(moment - MINUTES_AROUND),
      to: new Date(moment + MINUTES_AROUND),
    }),
  ]);
  const { closes } = daily;
  const minutes = soundPrices(bars, market).prices
    .map(({ bar, close }): Price => [+bar.ts + MINUTE, close])
    .filter(([at]) => at <= Date.now());
  const last = closes.findLastIndex(([at]) => at <= moment);
  const hourFrom = (start: number) =>
    start + HOUR > Date.now() ? null : changeOver(
      [start, start + HOUR].flatMap((time) =>
        minutes.filter(([at]) => at <= time && at > time - FRESH_FOR).slice(-1)
      ),
      0,
      1,
    );
  return {
    symbol,
    name,
    hour_before: hourFrom(moment - HOUR),
    hour_after: hourFrom(moment),
    five_closes_before: changeOver(closes, last - 5, 5),
    next_close: changeOver(closes, last, 1),
    fifth_close: changeOver(closes, last, 5),
    closes,
    doubts: daily.doubts,
    // The end of a session hours away says nothing about the alert.
    minutes: minutes.some(([at]) => Math.abs(at - moment) <= HOUR)
      ? minutes
      : [],
  };
}

/** The markets that an alert touches and that have prices around the moment it was raised. */
export async function loadAlertMarkets(
  sql: Sql,
  alert: Spike,
): Promise<MarketAround[]> {
  const around = await Promise.all(
    marketsOf(alert, await listMarkets(sql))
      .map((market) => pricesAround(sql, market, +alert.detected_at)),
  );
  return around.filter(({ closes, minutes }) => closes.length + minutes.length);
}
