import type { Sql } from "../../db/postgres/connect.ts";
import {
  listMarkets,
  readBars,
  saveBars,
  saveFeedReport,
} from "../../db/feeds/markets.ts";
import {
  type Bar,
  closeOf,
  lacksHours,
  type Market,
} from "../../shared/domain/markets.ts";
import { DAY, MINUTE } from "../../shared/time/time.ts";
import type { Provider } from "./provider.ts";
import type { MarketFacts } from "./yahoo_chart.ts";

export interface Refresh {
  sql: Sql;
  provider: Provider;
  market: Market;
  now: number;
  signal: AbortSignal;
}

const HISTORY_START = new Date("2010-01-01");
const OVERLAP = 10 * DAY;
// Yahoo gives at most seven days of minutes at once.
const MINUTE_HISTORY = 6 * DAY;
// Longer than the longest regular holiday, China's new year.
const STALE_AFTER = 12 * DAY;

/** What the source knows and the market's row does not. A share may trade outside the country that it is tied to. */
function learned(market: Market, facts: MarketFacts): MarketFacts {
  const { time_zone, opens_at = "00:00:00", closes_at = "24:00:00" } = facts;
  const isElsewhere = market.kind === "share" && !market.daily_at &&
    time_zone !== market.time_zone;
  return {
    name: market.name === market.symbol
      ? facts.name ?? market.name
      : market.name,
    currency: market.currency ?? facts.currency ?? null,
    ...facts.time_zone && (isElsewhere || lacksHours(market))
      ? { time_zone, opens_at, closes_at }
      : {},
  };
}

/** A split or a dividend rewrites all earlier prices, which shows in the oldest bar fetched again. */
function isRestated(stored: Bar[], fetched: Bar[]): boolean {
  const differ = (a: number | null, b: number | null) =>
    a !== null && b !== null && Math.abs(a / b - 1) > 1e-4;
  for (const bar of fetched) {
    const old = stored.find(({ day }) => day === bar.day);
    if (old) {
      return differ(old.close, bar.close) ||
        differ(old.adj_close, bar.adj_close);
    }
  }
  return false;
}

/** Brings a market's daily bars up to date, with its whole history the first time. */
export async function refreshDays(
  { sql, provider, market, now, signal }: Refresh,
): Promise<void> {
  const { symbol, daily_at } = market;
  const from = daily_at
    ? new Date(daily_at.getTime() - OVERLAP)
    : HISTORY_START;
  const to = new Date(now);
  const { bars, facts } = await provider.fetchBars({
    market,
    interval: "1d",
    from,
    to,
  }, signal);
  // A source that names only the zone leaves the hours to the index that trades there.
  const peer = (await listMarkets(sql)).find((m) =>
    m.benchmark && m.time_zone === facts.time_zone
  );
  const details = learned(market, {
    opens_at: peer?.opens_at,
    closes_at: peer?.closes_at,
    ...facts,
  });
  // The bar of a session still running holds the latest quote, and no close.
  const closed = bars.filter(({ day }) =>
    closeOf(day, { ...market, ...details }) <= to
  );
  if (
    daily_at &&
    isRestated(await readBars(sql, { symbol, interval: "1d", from }), closed)
  ) {
    return await saveFeedReport(sql, [symbol], { daily_at: null });
  }
  await saveBars(sql, symbol, closed);
  const last = closed.at(-1)?.day;
  const isFresh = last !== undefined && now - Date.parse(last) < STALE_AFTER;
  await saveFeedReport(sql, [symbol], {
    ...details,
    feed_state: isFresh ? "ok" : "stale",
    feed_detail: isFresh
      ? null
      : `${provider.name} has no ${
        last ? `close after ${last}` : "recent close"
      }`,
    checked_at: to,
    daily_at: to,
  });
}

/** Fetches the finished minute bars since the last one stored, and returns whether there was a new one. */
export async function refreshMinutes(
  { sql, provider, market, now, signal }: Refresh,
): Promise<boolean> {
  const { symbol } = market;
  const [last] = await readBars(sql, { symbol, interval: "1m", limit: 1 });
  const latest = Math.min(last?.ts.getTime() ?? 0, now);
  const from = new Date(Math.max(latest - 5 * MINUTE, now - MINUTE_HISTORY));
  const to = new Date(now);
  const { bars } = await provider.fetchBars({
    market,
    interval: "1m",
    from,
    to,
  }, signal);
  const finished = bars.filter(({ ts }) =>
    ts >= from && ts.getTime() + MINUTE <= now
  );
  await saveBars(sql, symbol, finished);
  await saveFeedReport(sql, [symbol], { checked_at: to });
  return finished.some(({ ts }) => ts.getTime() > latest);
}
