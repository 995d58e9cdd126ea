import { closeOf, type Market } from "../../shared/domain/markets.ts";
import { isShutOn } from "../../shared/domain/trading_hours.ts";
import { latestSoundMove } from "../../shared/prices/latest_move.ts";
import { DAY } from "../../shared/time/time.ts";
import type { Sql } from "../postgres/connect.ts";
import { readBars } from "./bars.ts";

export interface MarketMove extends Market {
  /** The exchange's date of `price`. This and the next three are null without prices. */
  day: string | null;
  priced_at: Date | null;
  price: number | null;
  /** Since the close before `day`, as a fraction: 0.01 is a rise of 1%. */
  change: number | null;
  /** Why the latest price or move is doubted. If it is the move, `change` is null. */
  doubt: string | null;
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

/** Given only on request, since programs read the others by position. */
export const ALL_MOVE_COLUMNS = [
  ...MOVE_COLUMNS,
  "doubt",
  "period_change",
] as const;

type Quoted = Omit<MarketMove, "doubt" | "shares_change" | "shares"> & {
  is_close: boolean | null;
  day_before: string | null;
};

/** Each market's latest price as given, and its change by adjusted closes where both bars have one. */
async function readQuotes(sql: Sql, at: Date): Promise<Quoted[]> {
  return await sql<Quoted[]>`
    select m.*, latest.day, latest.priced_at, latest.close as price, latest.is_close,
      before.day as day_before,
      case when before.close > 0 and latest.day - before.day <= 14
        then coalesce(latest.adj_close / nullif(before.adj_close, 0), latest.close / before.close) - 1
      end as change,
      coalesce(latest.priced_at < ${at}::timestamptz - interval '5 days', false) as stale
    from market_symbol m
    left join lateral (
      (select day, close, adj_close, true as is_close, (day + m.closes_at) at time zone m.time_zone as priced_at
        from market_price p
        where symbol = m.symbol and p.interval = '1d' and ts < ${at}::timestamptz + interval '1 day'
          and (day + m.closes_at) at time zone m.time_zone <= ${at}
        order by ts desc limit 1)
      union all
      (select day, close, null, false, ts + interval '1 minute'
        from market_price p
        where symbol = m.symbol and p.interval = '1m' and ts <= ${at}::timestamptz - interval '1 minute'
        order by ts desc limit 1)
      order by priced_at desc limit 1
    ) latest on true
    left join lateral (
      (select day, close, adj_close, p.interval from market_price p
        where symbol = m.symbol and p.interval = '1d' and ts < latest.day::timestamp at time zone 'UTC'
        order by ts desc limit 1)
      union all
      (select day, close, null, p.interval from market_price p
        where symbol = m.symbol and p.interval = '1m' and ts < latest.priced_at and day < latest.day
          -- This bound saves scanning back through that day's own minute bars.
          and ts < greatest(latest.day::timestamp at time zone m.time_zone, latest.day::timestamp at time zone 'UTC')
        order by ts desc limit 1)
      order by day desc, 4 limit 1
    ) before on true
    order by m.country_code, benchmark desc, symbol`;
}

/** No false unit or split gives a smaller move, so most markets' history need not be read. */
const SMALLEST_DOUBTED = 0.2;
const BARS_FOR_JUDGING = 60;

async function judged(
  sql: Sql,
  { is_close, day_before, ...quote }: Quoted,
): Promise<Omit<MarketMove, "shares_change" | "shares">> {
  const { symbol, day, price, change } = quote;
  if (day === null || price === null) return { ...quote, doubt: null };
  const priced_at = is_close ? closeOf(day, quote) : quote.priced_at;
  const isShut = quote.kind !== "crypto" &&
    [day, day_before ?? day].some((one) => isShutOn(one, quote.time_zone));
  if (Math.abs(change ?? 0) < SMALLEST_DOUBTED && !isShut) {
    return { ...quote, priced_at, doubt: null };
  }
  const bars = await readBars(sql, {
    symbol,
    interval: "1d",
    to: new Date(Date.parse(day) + (is_close ? DAY : 0)),
    limit: BARS_FOR_JUDGING,
  });
  const sound = latestSoundMove(bars, quote, is_close ? null : { day, price });
  return { ...quote, priced_at, doubt: null, ...sound };
}

/** Every market with its latest move as it was known at `at`: a day's close counts once it has passed. */
export async function latestMoves(
  sql: Sql,
  at = new Date(),
): Promise<MarketMove[]> {
  const moves = await Promise.all(
    (await readQuotes(sql, at)).map((quote) => judged(sql, quote)),
  );
  const shares = Map.groupBy(
    moves.filter((move) =>
      move.kind === "share" && move.tracked && !move.stale &&
      move.change !== null && !move.benchmark && !move.stands_in_for
    ),
    (move) => move.country_code,
  );
  return moves.map((move) => {
    const own = move.benchmark && move.country_code &&
        shares.get(move.country_code) || [];
    const total = own.reduce((sum, { change }) => sum + (change ?? 0), 0);
    return {
      ...move,
      shares_change: own.length ? total / own.length : null,
      shares: own.length,
    };
  });
}
