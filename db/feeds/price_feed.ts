// What the price feed asks of the store, besides bars.
import type { Queryable } from "../postgres/snapshot.ts";

export interface CloseCounts {
  all: number;
  /** In the last 90 days. */
  recent: number;
  first_day: string | null;
}

/** How many daily closes of a symbol are stored, as of `at` or now. */
export async function countCloses(
  sql: Queryable,
  symbol: string,
  at: Date | null,
): Promise<CloseCounts> {
  const [counts] = await sql<[CloseCounts]>`
    select count(*)::int as all, min(day) as first_day,
      count(*) filter (where ts > ${
    at ?? new Date()
  }::timestamptz - interval '90 days')::int as recent
    from market_price where symbol = ${symbol} and interval = '1d'`;
  return counts;
}

export interface NamedSymbol {
  symbol: string;
  name: string | null;
  named_at: Date;
  /** The last change to an alert or bulletin that names it. */
  seq: number;
}

/** The home listings that alerts and bulletins name, of those changed since `afterSeq`: the latest named first. */
export async function readNamedSymbols(
  sql: Queryable,
  afterSeq: number,
  limit: number,
): Promise<NamedSymbol[]> {
  return [
    ...await sql<NamedSymbol[]>`
      with news as (
        select symbols, symbol_links, detected_at as at, seq from wm_spike
        where seq > ${afterSeq} and symbols <> '{}'
        union all
        select symbols, symbol_links, dt, seq from wm_bulletin
        where seq > ${afterSeq} and symbols <> '{}'
      )
      select coalesce(link ->> 'symbol', symbols[1]) as symbol, min(link ->> 'name') as name,
        max(at) as named_at, max(max(seq)) over () as seq
      from news left join jsonb_array_elements(symbol_links) link on true
      group by 1 order by 3 desc, 1 limit ${limit}`,
  ];
}
