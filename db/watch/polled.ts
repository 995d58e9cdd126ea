// Which markets are polled because a list follows them.
import type { Queryable } from "../postgres/snapshot.ts";

const followedSymbols = (sql: Queryable) =>
  sql`select value as symbol from wm_watch where kind = 'symbol'
    union select symbol from wm_watched_company`;

/** The followed symbols that are not yet marked as polled, and those of `again` that are not tracked. */
export async function readUnpolled(
  sql: Queryable,
  again: string[],
): Promise<{ symbol: string; name: string | null; tracked: boolean }[]> {
  return [
    ...await sql<{ symbol: string; name: string | null; tracked: boolean }[]>`
      select symbol, coalesce(m.tracked, false) as tracked,
        coalesce(m.name, (select min(c.name) from wm_company c where c.symbols @> array[f.symbol])) as name
      from (${followedSymbols(sql)} except select symbol from wm_watch_market
        union select unnest(${again}::text[]) except select symbol from market_symbol
          join wm_watch_market using (symbol) where tracked) f
      left join market_symbol m using (symbol)`,
  ];
}

export async function markPolled(
  sql: Queryable,
  symbol: string,
  wasTracked: boolean,
): Promise<void> {
  await sql`insert into wm_watch_market values (${symbol}, ${wasTracked}) on conflict do nothing`;
}

/** Stops polling what no list follows any longer, unless it was tracked before. Its prices are kept. */
export async function releaseUnfollowed(sql: Queryable): Promise<void> {
  await sql`
    with dropped as (
      delete from wm_watch_market where symbol not in (${
    followedSymbols(sql)
  }) returning *
    )
    update market_symbol set tracked = false
    where symbol in (select symbol from dropped where not was_tracked)`;
}
