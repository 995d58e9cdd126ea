import type { Bar, Market } from "../../shared/domain/markets.ts";
import type { Sql, Transaction } from "../postgres/connect.ts";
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

/** Forgets a market and all its prices. */
export async function deleteMarket(sql: Sql, symbol: string): Promise<void> {
  await sql`
    with prices as (delete from market_price where symbol = ${symbol})
    delete from market_symbol where symbol = ${symbol}`;
}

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

export interface MarketMove extends Market {
  /** The exchange's date of `price`. This and the next three are null without prices. */
  day: string | null;
  priced_at: Date | null;
  price: number | null;
  /** Since the close before `day`, as a fraction: 0.01 is a rise of 1%. */
  change: number | null;
  /** Whether `price` is more than five days older than the time asked for. */
  stale: boolean;
  /** On a benchmark index: the mean `change` of its country's tracked shares that are not stale. */
  shares_change: number | null;
  /** How many shares that mean covers. */
  shares: number;
}

export const MOVE_COLUMNS: (keyof MarketMove)[] = [
  "symbol",
  "name",
  "kind",
  "country_code",
  "topic",
  "wiki",
  "title",
  "currency",
  "time_zone",
  "opens_at",
  "closes_at",
  "tracked",
  "benchmark",
  "day",
  "priced_at",
  "price",
  "change",
  "stale",
  "shares_change",
  "shares",
  "feed_state",
  "feed_detail",
  "checked_at",
];

/** Every market with its latest move as it was known at `at`: a day's close counts once it has passed. */
export async function latestMoves(
  sql: Sql,
  at = new Date(),
): Promise<MarketMove[]> {
  return [
    ...await sql<MarketMove[]>`
      with moves as (
        select m.*, latest.day, latest.priced_at, latest.close as price,
          case when before.close > 0 and latest.day - before.day <= 14
            then latest.close / before.close - 1 end as change,
          coalesce(latest.priced_at < ${at}::timestamptz - interval '5 days', false) as stale
        from market_symbol m
        left join lateral (
          (select day, close, (day + m.closes_at) at time zone m.time_zone as priced_at
            from market_price p
            where symbol = m.symbol and p.interval = '1d' and ts < ${at}::timestamptz + interval '1 day'
              and (day + m.closes_at) at time zone m.time_zone <= ${at}
            order by ts desc limit 1)
          union all
          (select day, close, ts + interval '1 minute'
            from market_price p
            where symbol = m.symbol and p.interval = '1m' and ts <= ${at}::timestamptz - interval '1 minute'
            order by ts desc limit 1)
          order by priced_at desc limit 1
        ) latest on true
        left join lateral (
          (select day, close, p.interval from market_price p
            where symbol = m.symbol and p.interval = '1d' and ts < latest.day::timestamp at time zone 'UTC'
            order by ts desc limit 1)
          union all
          (select day, close, p.interval from market_price p
            where symbol = m.symbol and p.interval = '1m' and ts < latest.priced_at and day < latest.day
              -- This bound saves scanning back through that day's own minute bars.
              and ts < greatest(latest.day::timestamp at time zone m.time_zone, latest.day::timestamp at time zone 'UTC')
            order by ts desc limit 1)
          order by day desc, 3 limit 1
        ) before on true
      ), shares as (
        select country_code, avg(change) as change, count(change) as count
        from moves where kind = 'share' and tracked and not stale group by country_code
      )
      select moves.*, shares.change as shares_change, coalesce(shares.count, 0) as shares
      from moves left join shares on moves.benchmark and shares.country_code = moves.country_code
      order by moves.country_code, benchmark desc, symbol`,
  ];
}
