import { companiesBySymbol } from "../../../db/companies/reads.ts";
import {
  latestMoves,
  type MarketMove,
} from "../../../db/feeds/latest_moves.ts";
import type { Sql } from "../../../db/postgres/connect.ts";
import { type Attention, readAttention } from "../../../db/watch/holdings.ts";
import type { Company } from "../../../shared/domain/companies.ts";
import { DAY } from "../../../shared/time/time.ts";

export interface Holding extends Attention {
  /** Null for a symbol that is no company's, or whose company the store has not met. */
  company: Company | null;
  /** The listing asked for or, if only another of the company's has prices, that one. */
  market: MarketMove | null;
}

export interface Asked {
  symbol: string;
  company: Company | null;
}

export function listingOf<Listing extends MarketMove>(
  { symbol, company }: Asked,
  markets: Map<string, Listing>,
): Listing | null {
  const listings = [symbol, ...company?.symbols ?? []]
    .flatMap((one) => markets.get(one) ?? []);
  return listings.find(({ price, stale }) => price !== null && !stale) ??
    listings.find(({ price }) => price !== null) ?? listings[0] ?? null;
}

export async function withCompanies(
  sql: Sql,
  symbols: string[],
): Promise<Asked[]> {
  const companies = await companiesBySymbol(sql, symbols);
  return symbols.map((symbol) => ({
    symbol,
    company: companies.get(symbol.toUpperCase()) ?? null,
  }));
}

/** Each symbol with its price, its attention and its latest news, in the order given. */
export async function loadHoldings(
  sql: Sql,
  asked: Asked[],
): Promise<Holding[]> {
  const items = asked.map(({ symbol, company }) => ({
    symbol,
    qid: company?.qid ?? null,
  }));
  const [attention, moves] = await Promise.all([
    readAttention(sql, items, new Date()),
    latestMoves(sql),
  ]);
  const markets = new Map(moves.map((move) => [move.symbol, move]));
  return asked.map((one, i) => ({
    ...attention[i]!,
    company: one.company,
    market: listingOf(one, markets),
  }));
}

/** When a holding last had a bulletin, an alert or a day of unusual readership; 0 for never. */
export function newsTimeOf({ bulletin, alert, unusual }: Attention): number {
  return Math.max(
    bulletin ? Date.parse(bulletin.dt) : 0,
    alert ? Date.parse(alert.detected_at) : 0,
    // Its readers are known only once the day is over, but news of that day is still newer.
    unusual ? Date.parse(unusual.day) + DAY / 2 : 0,
  );
}

export function newestFirst(holdings: Holding[]): Holding[] {
  return holdings.map((holding) => ({ holding, at: newsTimeOf(holding) }))
    .sort((a, b) =>
      b.at - a.at || (a.holding.symbol < b.holding.symbol ? -1 : 1)
    )
    .map(({ holding }) => holding);
}
