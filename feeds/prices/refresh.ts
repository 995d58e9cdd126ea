import type { Sql } from "../../db/postgres/connect.ts";
import { readBars, saveBars } from "../../db/feeds/bars.ts";
import { listMarkets, saveFeedReport } from "../../db/feeds/markets.ts";
import { countCloses } from "../../db/feeds/price_feed.ts";
import {
  type Bar,
  closeOf,
  lacksHours,
  type Market,
} from "../../shared/domain/markets.ts";
import { soundPrices } from "../../shared/prices/sound_prices.ts";
import { counted } from "../../shared/text/clean.ts";
import { DAY, MINUTE } from "../../shared/time/time.ts";
import { hoursOfZone } from "./catalogue.ts";
import { type Provider, ProviderError } from "./provider.ts";
import { FULL_HISTORY } from "./stand_ins.ts";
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
/** An index with fewer closes than this in 90 days, of about 60, cannot be tested. */
const FEWEST_RECENT = 10;
/** Yahoo fills an empty close within hours, but leaves a holiday's empty for good. */
const NULL_CLOSE = { retry: 30 * MINUTE, patience: DAY };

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

/** Why a market's prices are not up to date, to follow the provider's name; null if they are. */
async function shortfall(
  { sql, market, now }: Refresh,
  isLoneQuote: boolean,
  closed: Bar[],
): Promise<string | null> {
  const last = closed.at(-1)?.day;
  if (last && now - Date.parse(last) >= STALE_AFTER) {
    return `has no close after ${last}`;
  }
  const { all, recent, first_day } = await countCloses(
    sql,
    market.symbol,
    new Date(now),
  );
  if (isLoneQuote && all < FULL_HISTORY) {
    return "has only the latest quote, and no history";
  }
  if (!last) return "has no recent close";
  const isOld = !!first_day && now - Date.parse(first_day) > 45 * DAY;
  return market.kind === "index" && isOld && recent < FEWEST_RECENT
    ? `has no usable history: ${counted(recent, "close")} in the last 90 days`
    : null;
}

/**
 * Brings a market's daily bars up to date, with its whole history the first time, and returns what
 * it doubts in them. Unless the provider is the last resort, too few bars are a `ProviderError`.
 */
export async function refreshDays(
  refresh: Refresh,
  isLastResort: boolean,
): Promise<string[]> {
  const { sql, provider, market, now, signal } = refresh;
  const { symbol, daily_at } = market;
  // A provider that had too little is asked for everything again, in case it now has more.
  const isWhole = !daily_at || market.feed_state === "stale";
  const from = isWhole ? HISTORY_START : new Date(daily_at.getTime() - OVERLAP);
  const to = new Date(now);
  const { bars, facts, emptyDays = [] } = await provider.fetchBars({
    market,
    interval: "1d",
    from,
    to,
  }, signal);
  if (!isLastResort && bars.length < (isWhole ? 2 : 1)) {
    throw new ProviderError("unknown", `${provider.name} has no history`);
  }
  // A source that names only the zone leaves the hours to the index that trades there.
  const peer = hoursOfZone(await listMarkets(sql), facts.time_zone);
  const details = learned(market, { ...peer, ...facts });
  const current = { ...market, ...details };
  const closedFor = (day: string) => now - +closeOf(day, current);
  // The bar of a session still running holds the latest quote, and no close.
  const closed = bars.filter(({ day }) => closedFor(day) >= 0);
  if (
    !isWhole &&
    isRestated(await readBars(sql, { symbol, interval: "1d", from }), closed)
  ) {
    await saveFeedReport(sql, [symbol], { daily_at: null });
    return [];
  }
  const changed = await saveBars(sql, symbol, closed);
  const lack = await shortfall(refresh, bars.length === 1, closed);
  const isAwaited = emptyDays.some((day) =>
    closedFor(day) >= 0 && closedFor(day) < NULL_CLOSE.patience
  );
  const judged = await readBars(sql, {
    symbol,
    interval: "1d",
    from: new Date(+from - 90 * DAY),
  });
  const doubts = soundPrices(judged, current).doubts
    .filter(({ kind, days }) =>
      kind !== "adjustment" && Date.parse(days.at(-1) ?? "") >= +from
    ).map(({ message }) => message);
  await saveFeedReport(sql, [symbol], {
    ...details,
    feed_state: lack ? "stale" : "ok",
    feed_detail: lack ? `${provider.name} ${lack}` : doubts.join("; ") || null,
    checked_at: to,
    daily_at: to,
    retry_at: isAwaited ? new Date(now + NULL_CLOSE.retry) : null,
  });
  return changed > 0 ? doubts : [];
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
