import { readPricedSymbols } from "../../../db/counts/attention.ts";
import type { Sql } from "../../../db/postgres/connect.ts";
import { listMarkets } from "../../../db/feeds/markets.ts";
import type { Market } from "../../../shared/domain/markets.ts";
import { HOUR, type Span } from "../../../shared/time/time.ts";
import { marketGrid } from "../../../signals/markets/grid.ts";
import { moveOver } from "../../../signals/markets/moves.ts";
import type { Point } from "../../charts/shapes.ts";
import { badParameter } from "../http/errors.ts";
import { stepFor } from "./attention.ts";

export interface Prices {
  /** Each at the moment of its close. */
  closes: Point[];
  /** From the daily close before, as fractions. */
  returns: Point[];
  /** The move over the period as a fraction, the same as in its report. */
  change: number | null;
  /** What was doubted in the period's prices, with its dates. */
  doubts: string[];
}

/** The markets with prices, and the one asked for or else the one that stands for the country. */
export async function chooseMarket(
  sql: Sql,
  country: string,
  symbol?: string,
): Promise<{ market: Market | null; offered: Market[] }> {
  const [markets, priced] = await Promise.all([
    listMarkets(sql),
    readPricedSymbols(sql, "1d"),
  ]);
  const offered = markets.filter((market) => priced.has(market.symbol));
  const own = offered.filter((market) => market.country_code === country);
  const market = symbol
    ? markets.find((m) => m.symbol.toLowerCase() === symbol.toLowerCase())
    : own.find(({ kind, benchmark }) => benchmark || kind !== "share") ??
      own[0];
  if (symbol && !market) throw badParameter("symbol", "is no known market");
  return { market: market ?? null, offered };
}

export async function loadPrices(
  sql: Sql,
  market: Market,
  span: Span,
): Promise<Prices> {
  async function pricesBy(step: "day" | "hour") {
    const grid = await marketGrid(sql, market, step, span);
    const pointsOf = (values: ArrayLike<number>) =>
      grid.windows.map(({ to }, i): Point => {
        const value = values[i] ?? NaN;
        return [to, Number.isFinite(value) ? value : null];
      }).filter(([at]) => at > span.from && at <= span.to);
    return {
      closes: pointsOf(grid.closes),
      returns: pointsOf(grid.returns.map(Math.expm1)),
      doubts: grid.doubts,
    };
  }
  const [daily, hourly, change] = await Promise.all([
    pricesBy("day"),
    stepFor(span) === HOUR ? pricesBy("hour") : null,
    moveOver(sql, market, span),
  ]);
  // Minute prices may cover only part of the span, so the daily closes stay among them.
  const closes = new Map([...hourly?.closes ?? [], ...daily.closes]);
  return { ...daily, change, closes: [...closes].sort(([a], [b]) => a - b) };
}
