import { DAY, isoDay, MINUTE } from "../time/time.ts";
import { momentOf, wallClock } from "../time/zones.ts";
import { type Hours, hoursOn } from "./trading_hours.ts";

export type { Hours };

export interface Bar {
  /** A minute bar's start. For a daily bar, 00:00 UTC of `day`: see `closeOf` for its end. */
  ts: Date;
  /** The exchange's date, as `YYYY-MM-DD`. */
  day: string;
  interval: "1d" | "1m";
  open: number | null;
  high: number | null;
  low: number | null;
  close: number;
  /** Corrected for splits and dividends, where the source gives it. */
  adj_close: number | null;
  volume: number | null;
}

export interface Market extends Hours {
  symbol: string;
  name: string;
  kind: "index" | "commodity" | "crypto" | "share";
  country_code: string | null;
  topic: string | null;
  wiki: string | null;
  title: string | null;
  currency: string | null;
  /** Whether the feed polls it. */
  tracked: boolean;
  /** Whether it stands for its country. */
  benchmark: boolean;
  /** Whether the user chose it as the benchmark, so that the feed leaves that alone. */
  benchmark_chosen?: boolean;
  /** The index whose place it takes, for want of that index's prices. */
  stands_in_for?: string | null;
  /** Dates whose jump the user declared real, so that it is never taken for a split or another unit. */
  real_moves?: string[];
  /** When an alert or bulletin last named it. The feed then fetches it for some days, even if it is not tracked. */
  named_at?: Date | null;
  /** Its name at the keyed provider, where that does not follow from `symbol`. */
  twelve_data_symbol?: string | null;
  feed_state: "waiting" | "ok" | "stale" | "refused" | "unknown" | "failed";
  feed_detail: string | null;
  checked_at: Date | null;
  /** When the feed last brought the daily bars up to date. */
  daily_at: Date | null;
  /** When to ask again for a close that the provider left empty. */
  retry_at?: Date | null;
}

/** A market by its symbol, in any case. */
export function findMarket(
  markets: Market[],
  symbol: string,
): Market | undefined {
  return markets.find((market) => market.symbol === symbol) ??
    markets.find((market) =>
      market.symbol.toLowerCase() === symbol.toLowerCase()
    );
}

/** Whether nothing is known of when a market trades. */
export function lacksHours({ kind, closes_at }: Market): boolean {
  return closes_at === "24:00:00" && kind !== "crypto";
}

/** The date in an exchange's zone at `time`. */
export function exchangeDay(time: Date, timeZone: string): string {
  return isoDay(wallClock(time.getTime(), timeZone));
}

function atClock(midnight: number, clock: string, timeZone: string): Date {
  const minutes = Number(clock.slice(0, 2)) * 60 + Number(clock.slice(3, 5));
  return new Date(momentOf(midnight + minutes * MINUTE, timeZone));
}

/** When the session of `day` ends, by the market's usual hours. */
export function closeOf(day: string, market: Hours): Date {
  const { closes_at, time_zone } = hoursOn(day, market);
  return atClock(Date.parse(day), closes_at, time_zone);
}

/** When the session of `day` begins, by the market's usual hours. */
export function openOf(day: string, market: Hours): Date {
  const { opens_at, closes_at, time_zone } = hoursOn(day, market);
  const early = opens_at > closes_at ? DAY : 0;
  return atClock(Date.parse(day) - early, opens_at, time_zone);
}
