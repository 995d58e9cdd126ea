// What the Status page reads. Each query stays quick however large the store is.
import type { Market } from "../../shared/domain/markets.ts";
import type { Sql } from "../postgres/connect.ts";
import type { Gap } from "./gaps.ts";
import type { Queryable } from "../postgres/snapshot.ts";

/** Counting stops here. */
export const MOST_ROWS_COUNTED = 100_000;

export interface EditStatus {
  newest: Date | null;
  /** In the hour up to the newest edit, and those of them that have a country. */
  edits: number;
  located: number;
  /** Stored edits that still wait for a lookup. */
  pending: number;
}

export async function readEditStatus(sql: Sql): Promise<EditStatus> {
  const [row] = await sql<[EditStatus]>`
    with latest as (select max(dt) as newest from wm_edit where dt < now() + interval '1 hour')
    select newest, edits, located, pending from latest, lateral (
      select count(*) as edits, count(page_country_code) as located
      from wm_edit where dt > newest - interval '1 hour' and dt <= newest
    ) as recent, (
      select count(*) as pending from (select from wm_edit where lookup = 'pending' limit ${MOST_ROWS_COUNTED}) as waiting
    ) as backlog`;
  return row;
}

/** The edits of each of the latest days that have any. */
export async function readLatestDays(
  sql: Queryable,
  limit: number,
): Promise<number[]> {
  const rows = await sql<{ edits: number }[]>`
    select edits from wm_day where country_code = '*' and topic = 'all' order by day desc limit ${limit}`;
  return rows.map((row) => row.edits);
}

export type PriceStatus =
  & Pick<
    Market,
    "symbol" | "name" | "feed_state" | "feed_detail" | "checked_at"
  >
  & { last_day: string | null; last_minute: Date | null };

/** The polled markets that have been asked for or have prices, those in trouble first. */
export async function readPriceStatus(sql: Sql): Promise<PriceStatus[]> {
  const rows = await sql<PriceStatus[]>`
    select * from (
      select symbol, name, feed_state, feed_detail, checked_at,
        (select day from market_price p where p.symbol = m.symbol and p.interval = '1d'
          order by ts desc limit 1) as last_day,
        (select max(ts) from market_price p where p.symbol = m.symbol and p.interval = '1m') as last_minute
      from market_symbol m where tracked
    ) as markets
    where feed_state <> 'waiting' or last_day is not null
    order by feed_state in ('ok', 'waiting'), symbol`;
  return [...rows];
}

export async function readGaps(sql: Sql, limit: number): Promise<Gap[]> {
  return [
    ...await sql<Gap[]>`
      select started_at, ended_at from wm_gap order by started_at desc limit ${limit}`,
  ];
}

export interface SetAside {
  kept_in: string;
  problem: string;
  records: number;
}

export async function readSetAside(
  sql: Sql,
  limit: number,
): Promise<SetAside[]> {
  const rows = await sql<SetAside[]>`
    select kept_in, problem, count(*) as records from (
      (select 'wm_rejected' as kept_in, left(problem, 200) as problem from wm_rejected limit ${MOST_ROWS_COUNTED})
      union all
      (select 'gdelt_set_aside', 'Broke the rule on ' || rule from gdelt_set_aside limit ${MOST_ROWS_COUNTED})
    ) as kept group by 1, 2 order by 3 desc, 1, 2 limit ${limit}`;
  return [...rows];
}

export interface TableSize {
  table: string;
  /** Postgres's estimate; null until it has made one. */
  rows: number | null;
  /** With its indexes. */
  bytes: number;
}

export async function readTableSizes(sql: Sql): Promise<TableSize[]> {
  const rows = await sql<TableSize[]>`
    select relname as table, nullif(reltuples, -1)::bigint as rows,
      coalesce(pg_total_relation_size(oid), 0) as bytes
    from pg_class
    where relkind = 'r' and relnamespace = (select relnamespace from pg_class where oid = 'wm_edit'::regclass)
    order by 3 desc, 1`;
  return [...rows];
}
