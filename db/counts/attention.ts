import type { Period } from "../../shared/time/time.ts";
import { EACH_COUNTRY_AND_TOPIC } from "./edit_counts.ts";
import { EDITOR } from "../edits/editor.ts";
import type { Queryable } from "../postgres/snapshot.ts";

type Unit = "hour" | "minute";

/** From the first hour with a stored edit to the end of the last; null in an empty store. */
export async function readEditSpan(sql: Queryable): Promise<Period | null> {
  const [span] = await sql<Period[]>`
    select min(hour) as from, max(hour) + interval '1 hour' as to from wm_hour
    where country_code = '*' and topic = 'all' and hour < now() + interval '1 day'`;
  return span?.from ? span : null;
}

/** The hours or minutes in which any edit at all was stored, oldest first. */
export async function readWorldActivity(
  sql: Queryable,
  unit: Unit,
  { from, to }: Period,
): Promise<{ time: number; edits: number }[]> {
  return [
    ...await sql<{ time: number; edits: number }[]>`
      select date_part('epoch', ${sql(unit)}) * 1000 as time, edits from ${
      sql(`wm_${unit}`)
    }
      where country_code = '*' and topic = 'all' and ${
      sql(unit)
    } >= ${from} and ${sql(unit)} < ${to}
      order by ${sql(unit)}`,
  ];
}

/** The stretches of the stream that the bridge knows it missed. */
export async function readMissedPeriods(sql: Queryable): Promise<Period[]> {
  return [
    ...await sql<Period[]>`
      select started_at as from, ended_at as to from wm_gap order by 1`,
  ];
}

export interface CountQuery {
  /** A code, or `*`. */
  country: string;
  topics: string[];
  /** Rising epoch milliseconds. Interval `i` runs from `bounds[i]` up to the next. */
  bounds: number[];
}

/** An interval without a row had no edit. */
export interface IntervalCount {
  topic: string;
  interval: number;
  /** Null while the rollup's editors are not yet counted. */
  count: number | null;
}

function timesOf(bounds: number[]): { list: string; period: Period } {
  return {
    list: `{${bounds.map((time) => new Date(time).toISOString())}}`,
    period: {
      from: new Date(bounds[0] ?? 0),
      to: new Date(bounds.at(-1) ?? 0),
    },
  };
}

/** Sums a column of the hourly or minute counts. A bound inside an hour moves back to its start. */
export async function readCounts(
  sql: Queryable,
  unit: Unit,
  column: "edits" | "human_edits" | "editors",
  { country, topics, bounds }: CountQuery,
): Promise<IntervalCount[]> {
  const { list, period } = timesOf(bounds);
  return [
    ...await sql<IntervalCount[]>`
      select topic, width_bucket(${sql(unit)}, (
          select array_agg(date_trunc(${unit}, bound) order by bound)
          from unnest(${list}::text::timestamptz[]) bound
        )) - 1 as interval,
        case when count(${sql(column)}) = count(*) then sum(${
      sql(column)
    }) end as count
      from ${sql(`wm_${unit}`)}
      where country_code = ${country} and topic = any (${topics}::text[])
        and ${sql(unit)} >= date_trunc(${unit}, ${period.from}::timestamptz)
        and ${sql(unit)} < date_trunc(${unit}, ${period.to}::timestamptz)
      group by 1, 2`,
  ];
}

/**
 * What to add to `readCounts` by the hour so that it is cut at the very minute of each bound.
 * Where the minutes have expired, the cut stays at the hour before, and so is never late.
 */
export async function readPartHours(
  sql: Queryable,
  column: "edits" | "human_edits",
  { country, topics, bounds }: CountQuery,
): Promise<IntervalCount[]> {
  return [
    ...await sql<IntervalCount[]>`
      select topic, place - back as interval, sign * part.count as count
      from unnest(${
      timesOf(bounds).list
    }::text::timestamptz[]) with ordinality b (bound, place),
        lateral (
          select topic, sum(${sql(column)}) as count from wm_minute
          where country_code = ${country} and topic = any (${topics}::text[])
            and minute >= date_trunc('hour', bound) and minute < bound
          group by topic
        ) part,
        (values (2, 1), (1, -1)) move (back, sign)
      where bound <> date_trunc('hour', bound)`,
  ];
}

/** Whether a period still has all its edits, and at most `limit` of them. */
export async function hasEditsWithin(
  sql: Queryable,
  { from, to }: Period,
  limit: number,
): Promise<boolean> {
  const [row] = await sql<{ fits: boolean }[]>`
    select coalesce(sum(edits), 0) <= ${limit}
      and not coalesce(bool_or(day in (table wm_expired_day)), false) as fits
    from wm_day
    where country_code = '*' and topic = 'all' and day >= ${from}::date and day <= ${to}::date`;
  return row?.fits ?? false;
}

/** Distinct people, without bots, from the edits themselves. */
export async function readDistinctEditors(
  sql: Queryable,
  { country, topics, bounds }: CountQuery,
): Promise<IntervalCount[]> {
  const { list, period } = timesOf(bounds);
  return [
    ...await sql<IntervalCount[]>`
      select topic, width_bucket(dt, (select ${list}::text::timestamptz[])) - 1 as interval,
        count(distinct ${sql.unsafe(EDITOR)}) as count
      from wm_edit, ${sql.unsafe(EACH_COUNTRY_AND_TOPIC)}
      where dt >= ${period.from} and dt < ${period.to} and not bot
        ${
      country === "*" ? sql`` : sql`and (page_country_code = ${country}
            or cardinality(page_country_codes) > 1 and page_country_codes @> array[${country}])`
    }
        and country_code = ${country} and topic = any (${topics}::text[])
      group by 1, 2`,
  ];
}

/** The symbols that have bars of an interval. */
export async function readPricedSymbols(
  sql: Queryable,
  interval: "1d" | "1m",
): Promise<Set<string>> {
  const rows = await sql<{ symbol: string }[]>`
    select symbol from market_symbol m
    where exists (select from market_price p where p.symbol = m.symbol and p.interval = ${interval})`;
  return new Set(rows.map((row) => row.symbol));
}
