import {
  DAY,
  floorTo,
  HOUR,
  MINUTE,
  type Span,
} from "../../shared/time/time.ts";
import type { Queryable } from "../postgres/snapshot.ts";

export const UNITS = { minute: MINUTE, hour: HOUR, day: DAY };
export type Unit = keyof typeof UNITS;

/**
 * A span to read from one rollup, and the index of the total that it adds to. A minute, hour or day
 * that is partly inside it counts in proportion.
 */
export interface Piece extends Span {
  unit: Unit;
  total: number;
}

/** A topic or several in every country, or some countries in every topic. */
export type Slice = { topic: string | string[] } | { countries: string[] };

export interface Total {
  total: number;
  country_code: string;
  topic: string;
  edits: number;
  human_edits: number;
}

/** Covers a span exactly with the fewest rows: days in the middle, then hours, then minutes. */
export function piecesOf(
  { from, to }: Span,
  units: Unit[] = ["day", "hour", "minute"],
): Piece[] {
  const [unit, ...finer] = units;
  if (!unit || from >= to) return [];
  const first = Math.ceil(from / UNITS[unit]) * UNITS[unit];
  const last = Math.floor(to / UNITS[unit]) * UNITS[unit];
  if (first >= last) return piecesOf({ from, to }, finer);
  return [
    ...piecesOf({ from, to: first }, finer),
    { unit, from: first, to: last, total: 0 },
    ...piecesOf({ from: last, to }, finer),
  ];
}

/** SQL for a column that has one of some keys. A single one is compared plainly, for the best plan. */
function among(sql: Queryable, column: string, wanted: string | string[]) {
  const keys = [wanted].flat();
  return keys.length === 1
    ? sql`${sql(column)} = ${keys[0] ?? ""}`
    : sql`${sql(column)} = any (${keys}::text[])`;
}

function rowsOf(sql: Queryable, unit: Unit, pieces: Piece[], slice: Slice) {
  const size = UNITS[unit];
  const spans = pieces.map(({ from, to, total }) => {
    const first = floorTo(from, size);
    const last = Math.ceil(to / size) * size - size;
    return {
      first: new Date(first),
      last: new Date(last),
      total,
      first_part: (Math.min(to, first + size) - from) / size,
      last_part: (to - last) / size,
    };
  });
  const type = sql.unsafe(unit === "day" ? "date" : "timestamptz");
  // Naming every key lets each piece be read straight from an index.
  const keys = "topic" in slice ? among(sql, "topic", slice.topic) : sql`
      country_code = any (${slice.countries}::text[])
      and topic = any (array(select key from wm_topic union select 'all'))`;
  return sql<Total[]>`
    select total, country_code, topic, sum(weight * edits) as edits, sum(weight * human_edits) as human_edits
    from json_to_recordset(${JSON.stringify(spans)}::text::json)
      as piece (first ${type}, last ${type}, total integer, first_part float8, last_part float8),
    lateral (
      select country_code, topic, edits, human_edits,
        case ${
    sql(unit)
  } when first then first_part when last then last_part else 1 end as weight
      from ${sql(`wm_${unit}`)} where ${keys} and ${
    sql(unit)
  } between first and last offset 0
    ) as counted
    group by 1, 2, 3`;
}

/** Adds up pieces. A total, country and topic has one row for each unit among them. */
export async function readTotals(
  sql: Queryable,
  pieces: Piece[],
  slice: Slice,
): Promise<Total[]> {
  const byUnit = [...Map.groupBy(pieces, (piece) => piece.unit)];
  return (await Promise.all(
    byUnit.map(([unit, own]) => rowsOf(sql, unit, own, slice)),
  )).flat();
}

export interface Extent {
  /** The start of the first hour with an edit. */
  oldest: number;
  edits: number;
}

export async function readExtent(sql: Queryable): Promise<Extent> {
  const world = sql`country_code = '*' and topic = 'all'`;
  const [row] = await sql<[{ hour: Date | null; edits: number | null }]>`
    select (select min(hour) from wm_hour where ${world}) as hour,
      (select sum(edits) from wm_day where ${world}) as edits`;
  return { oldest: Number(row.hour), edits: row.edits ?? 0 };
}

/** Whether retention has removed minute counts from an hour that a short span touches. */
export async function lacksMinutes(
  sql: Queryable,
  { from, to }: Span,
): Promise<boolean> {
  const world = sql`country_code = '*' and topic = 'all'`;
  const minutes = () =>
    sql`wm_minute where ${world} and minute >= h.hour and minute < h.hour + interval '1 hour'`;
  // A replay may have brought back some of an expired day's minutes.
  const rows = await sql`
    select from wm_hour h where ${world} and hour > ${new Date(
    from - HOUR,
  )} and hour < ${new Date(to)}
      and case when hour::date in (table wm_expired_day)
        then edits > (select coalesce(sum(edits), 0) from ${minutes()})
        else not exists (select from ${minutes()} offset 0)
      end limit 1`;
  return rows.length > 0;
}

/** The starts of the hours in a span in which any edit was stored. */
export async function readWatchedHours(
  sql: Queryable,
  { from, to }: Span,
): Promise<Set<number>> {
  const [row] = await sql<[{ hours: number[] | null }]>`
    select json_agg(date_part('epoch', hour) * 1000) as hours from wm_hour
    where country_code = '*' and topic = 'all'
      and hour > ${new Date(from - HOUR)} and hour < ${new Date(to)}`;
  return new Set(row.hours);
}

export interface Step {
  at: number;
  edits: number;
  human_edits: number;
}

/** The sum of some countries and topics in steps of `step` milliseconds. A step in which nothing at all was stored has no row. */
export async function readSteps(
  sql: Queryable,
  { country, topic, step, from, to }: Span & {
    country: string | string[];
    topic: string | string[];
    step: number;
  },
): Promise<Step[]> {
  const unit = step >= DAY ? "day" : step >= HOUR ? "hour" : "minute";
  const type = sql.unsafe(unit === "day" ? "date" : "timestamptz");
  const counts = (code: typeof country, key: typeof topic, columns: string) =>
    sql`
    select ${sql(unit)}::timestamptz as time, ${sql.unsafe(columns)}
    from ${sql(`wm_${unit}`)} where ${among(sql, "country_code", code)} and ${
      among(sql, "topic", key)
    }
      and ${sql(unit)} >= ${new Date(from)}::timestamptz::${type}
      and ${sql(unit)} < ${new Date(to)}::timestamptz::${type}`;
  return [
    ...await sql<Step[]>`
    select floor(date_part('epoch', time) * 1000 / ${step}) * ${step} as at,
      sum(edits) as edits, sum(human_edits) as human_edits
    from (${counts(country, topic, "edits, human_edits")} union all ${
      counts("*", "all", "0, 0")
    }) as counts
    group by 1`,
  ];
}
