import type { Bar } from "../../shared/domain/markets.ts";
import type { Sql, Transaction } from "../postgres/connect.ts";
import type { Queryable } from "../postgres/snapshot.ts";

export interface BarQuery {
  symbol: string;
  interval: Bar["interval"];
  /** Bounds on `ts`: `from` is included and `to` is not. */
  from?: Date;
  to?: Date;
  /** Keeps only the newest bars. */
  limit?: number;
}

export const BAR_COLUMNS = [
  "ts",
  "day",
  "interval",
  "open",
  "high",
  "low",
  "close",
  "adj_close",
  "volume",
];

/** Oldest first. */
export async function readBars(
  sql: Queryable,
  { symbol, interval, from, to, limit }: BarQuery,
): Promise<Bar[]> {
  const newestFirst = await sql<Bar[]>`
    select ${sql(BAR_COLUMNS)}
    from market_price
    where symbol = ${symbol} and interval = ${interval}
      ${from ? sql`and ts >= ${from}` : sql``}
      ${to ? sql`and ts < ${to}` : sql``}
    order by ts desc limit ${limit ?? null}`;
  return [...newestFirst].reverse();
}

const BARS_PER_STATEMENT = 5000;

/** Adds or updates bars, and returns how many rows that changed. A value that a bar lacks is kept while its close agrees. */
export async function saveBars(
  sql: Queryable,
  symbol: string,
  bars: Bar[],
): Promise<number> {
  const merged = sql.unsafe(
    ["open", "high", "low", "adj_close", "volume"].map((column) =>
      `coalesce(excluded.${column},
        case when abs(excluded.close - old.close) <= abs(old.close) / 1000 then old.${column} end)`
    ).join(", "),
  );
  let changed = 0;
  for (let start = 0; start < bars.length; start += BARS_PER_STATEMENT) {
    const batch = JSON.stringify(bars.slice(start, start + BARS_PER_STATEMENT));
    const { count } = await sql`
      insert into market_price as old
        (symbol, interval, ts, day, open, high, low, close, adj_close, volume)
      select ${symbol}, interval,
        case interval when '1d' then day::timestamp at time zone 'UTC' else ts end,
        day, open, high, low, close, adj_close, volume
      from json_populate_recordset(null::market_price, ${batch}::text::json)
      on conflict (symbol, interval, ts) do update
      set (day, close, open, high, low, adj_close, volume) = (excluded.day, excluded.close, ${merged})
      where (old.day, old.close, old.open, old.high, old.low, old.adj_close, old.volume)
        is distinct from (excluded.day, excluded.close, ${merged})`;
    changed += count;
  }
  return changed;
}

/** Runs `work` wholly or not at all, and while no other import runs. */
export async function inPriceImport<T>(
  sql: Sql,
  work: (tx: Transaction) => Promise<T>,
): Promise<T> {
  return await sql.begin(async (tx) => {
    await tx`lock table market_symbol in share row exclusive mode`;
    return work(tx);
  }) as T;
}

export async function deleteBars(
  sql: Queryable,
  symbol: string,
  interval: Bar["interval"],
): Promise<void> {
  await sql`delete from market_price where symbol = ${symbol} and interval = ${interval}`;
}
