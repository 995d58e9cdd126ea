import type { Market } from "../../shared/domain/markets.ts";
import type { Sql } from "../postgres/connect.ts";
import type { Queryable } from "../postgres/snapshot.ts";

/** Every known market. Within a country, its benchmark index comes first. */
export async function listMarkets(sql: Queryable): Promise<Market[]> {
  return [
    ...await sql<Market[]>`
      select * from market_symbol order by country_code, benchmark desc, symbol`,
  ];
}

export type MarketDetails = Partial<Market> & { symbol: string };

/** Adds a market, or changes the given details of a known one. */
export async function saveMarket(
  sql: Queryable,
  details: MarketDetails,
): Promise<void> {
  const given = Object.fromEntries(
    Object.entries(details).filter(([, value]) => value !== undefined),
  );
  await sql`
    insert into market_symbol ${
    sql({ name: details.symbol, kind: "share", ...given })
  }
    on conflict (symbol) do update set ${sql(given)}`;
}

/** Notes what the feed found out. A market removed meanwhile stays removed. */
export async function saveFeedReport(
  sql: Sql,
  symbols: string[],
  report: Partial<Market>,
): Promise<void> {
  await sql`update market_symbol set ${sql(report)} where symbol in ${
    sql(symbols)
  }`;
}

/** Makes a market the only benchmark of its country. `chosen` says that the user did. */
export async function setBenchmark(
  sql: Queryable,
  { symbol, country_code }: Pick<Market, "symbol" | "country_code">,
  chosen: boolean,
): Promise<void> {
  await sql`
    update market_symbol
    set benchmark = (symbol = ${symbol}), benchmark_chosen = (symbol = ${symbol} and ${chosen})
    where country_code = ${country_code}`;
}

/** Forgets a market and all its prices. If it was its country's benchmark, the country's index is again. */
export async function deleteMarket(sql: Sql, symbol: string): Promise<void> {
  await sql`
    with prices as (delete from market_price where symbol = ${symbol}), heir as (
      update market_symbol set benchmark = true where symbol = (
        select other.symbol from market_symbol gone join market_symbol other using (country_code)
        where gone.symbol = ${symbol} and gone.benchmark and other.symbol <> gone.symbol and other.kind = 'index'
        order by other.tracked desc, other.symbol limit 1)
    )
    delete from market_symbol where symbol = ${symbol}`;
}
