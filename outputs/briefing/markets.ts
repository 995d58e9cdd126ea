import { listMarkets } from "../../db/feeds/markets.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import type { Market } from "../../shared/domain/markets.ts";
import type { Span } from "../../shared/time/time.ts";
import { moveOf, soundCloses } from "../../signals/markets/moves.ts";

export interface Move {
  market: Market;
  /** A fraction: 0.01 is a rise of 1%. */
  change: number;
  /** The last close in the period. */
  close: number;
  closedAt: number;
  /** What was doubted in its prices. */
  doubts: string[];
}

export interface Moves {
  /** The largest first. */
  moves: Move[];
  /** Tickers that were asked for and have no move in the period. */
  unpriced: string[];
}

interface Wanted {
  held: string[];
  /** The tickers that the stories and bulletins name. */
  named: string[];
  /** Undefined for the whole world. */
  countries?: string[];
}

/** The moves of the shares concerned, of the countries' indices, and of commodities and coins. */
export async function readMoves(
  sql: Sql,
  span: Span,
  { held, named, countries }: Wanted,
): Promise<Moves> {
  const symbols = new Set([...held, ...named]);
  const isWanted = ({ symbol, kind, benchmark, country_code }: Market) =>
    symbols.has(symbol) || kind === "commodity" || kind === "crypto" ||
    benchmark && (!countries || countries.includes(country_code ?? ""));
  const moves: Move[] = [];
  for (const market of (await listMarkets(sql)).filter(isWanted)) {
    const sound = await soundCloses(sql, market, span);
    const [change, last] = [moveOf(sound), sound.closes.at(-1)];
    if (change === null || !last) continue;
    moves.push({
      market,
      change,
      closedAt: last[0],
      close: last[1],
      doubts: sound.doubts,
    });
  }
  moves.sort((a, b) => Math.abs(b.change) - Math.abs(a.change));
  const priced = new Set(moves.map(({ market }) => market.symbol));
  return {
    moves,
    unpriced: [...new Set(held)].filter((symbol) => !priced.has(symbol)).sort(),
  };
}
