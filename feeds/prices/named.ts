import { saveFeedReport, saveMarket } from "../../db/feeds/markets.ts";
import { readNamedSymbols } from "../../db/feeds/price_feed.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import { findMarket, type Market } from "../../shared/domain/markets.ts";

/** A long replay can name thousands of shares, of which only the latest are fetched. */
const MOST_AT_ONCE = 200;

/** Marks the shares that alerts and bulletins name, so that the feed fetches them. */
export class NamedShares {
  #seq = 0;

  /** Returns whether it changed any market. */
  async mark(sql: Sql, markets: Market[]): Promise<boolean> {
    const named = await readNamedSymbols(sql, this.#seq, MOST_AT_ONCE);
    for (const { symbol, name, named_at } of named) {
      const known = findMarket(markets, symbol);
      if (!known) {
        const share = { symbol, name: name ?? symbol, tracked: false };
        await saveMarket(sql, { ...share, named_at });
      } else if (+named_at > +(known.named_at ?? 0)) {
        await saveFeedReport(sql, [known.symbol], { named_at });
      }
    }
    this.#seq = named[0]?.seq ?? this.#seq;
    return named.length > 0;
  }
}
