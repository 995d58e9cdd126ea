import { latestMoves } from "../../../db/feeds/latest_moves.ts";
import type { Sql } from "../../../db/postgres/connect.ts";
import type { Overview, Quote } from "../../client/overview.ts";

/** In the order shown, under names short enough for a phone. */
const COMMODITIES = new Map([
  ["BZ=F", "Oil"],
  ["NG=F", "Gas"],
  ["GC=F", "Gold"],
  ["BTC-USD", "Bitcoin"],
]);

export type Prices = Pick<Overview, "quotes" | "commodities" | "shares">;

/** Prices as they were known at `at`. A stale one says nothing about that time. */
export async function loadLivePrices(sql: Sql, at: number): Promise<Prices> {
  const prices: Prices = { quotes: {}, commodities: [], shares: {} };
  const found = new Map<string, Quote>();
  for (const move of await latestMoves(sql, new Date(at))) {
    const { kind, country_code, symbol, name, price, change, day } = move;
    if (move.stale || price === null || change === null || !day) continue;
    const priced_at = move.priced_at?.toISOString() ?? day;
    const quote = { symbol, name, price, change, day, priced_at };
    if (move.benchmark && country_code) prices.quotes[country_code] = quote;
    if (kind === "share") prices.shares[symbol] = quote;
    if (COMMODITIES.has(symbol)) found.set(symbol, quote);
  }
  for (const [symbol, label] of COMMODITIES) {
    const quote = found.get(symbol);
    if (quote) prices.commodities.push({ ...quote, label });
  }
  return prices;
}
