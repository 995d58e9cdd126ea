import { HOUR } from "../shared/time.ts";
import type { Queryable } from "./snapshot.ts";

/** Edits by people against the same hours of earlier days. The last four are null while there are under two such days. */
export interface Normality {
  observed: number;
  expected: number | null;
  /** Two standard deviations either side of `expected`. */
  low: number | null;
  high: number | null;
  /** Standard deviations above `expected`; negative below it. */
  unusualness: number | null;
}

interface Period {
  topic: string;
  from: Date;
  /** Exclusive. */
  to: Date;
}

const EARLIER_DAYS = 14;

/** SQL for a `Normality` from `observed`, `expected` and `variance`, which is never less than chance gives. */
const NORMALITY = `
  observed, expected,
  case when expected is not null then greatest(0, expected - 2 * deviation) end as low,
  expected + 2 * deviation as high, (observed - expected) / deviation as unusualness`;
const DEVIATION = "sqrt(greatest(variance, 2 * expected + 1))";

/**
 * SQL for the watched hours of a period, each with the part of it that has been stored,
 * and each once for every earlier day on which the same hour was watched.
 */
function comparableHours(sql: Queryable, { from, to }: Period) {
  const world = sql`wm_hour where country_code = '*' and topic = 'all'`;
  return sql`
    hours as materialized (
      select hour, least(1, date_part('epoch', newest + interval '1 minute' - hour) / 3600) as part
      from (select max(minute) as newest from wm_minute where country_code = '*' and topic = 'all') as store,
        ${world} and hour > ${new Date(+from - HOUR)} and hour < ${to}
    ), pairs as materialized (
      select hours.hour, part, earlier.hour as earlier, ago, count(*) over (partition by hours.hour) as days
      from hours, generate_series(1, ${EARLIER_DAYS}::integer) as ago, lateral (
        select hour from ${world} and hour = hours.hour - ago * interval '24 hours'
      ) as earlier
    )`;
}

/** One country's level in each watched hour of a period, oldest first. `*` is the world. */
export async function readNormalByHour(
  sql: Queryable,
  { country, ...period }: Period & { country: string },
): Promise<(Normality & { hour: Date })[]> {
  const editsAt = (column: string) =>
    sql`coalesce((
      select human_edits from wm_hour c
      where country_code = ${country} and topic = ${period.topic} and c.hour = ${
      sql.unsafe(column)
    }), 0)`;
  const rows = await sql<(Normality & { hour: Date })[]>`
    with ${comparableHours(sql, period)}, usual as (
      select hour, avg(edits) as expected, var_samp(edits) as variance
      from (select hour, part * ${
    editsAt("pairs.earlier")
  } as edits from pairs where days > 1) as earlier
      group by hour
    )
    select hour, ${sql.unsafe(NORMALITY)} from (
      select hour, ${editsAt("hours.hour")} as observed, expected, ${
    sql.unsafe(DEVIATION)
  } as deviation
      from hours left join usual using (hour)
    ) as levels order by hour`;
  return [...rows];
}

/** Every country's level over the whole hours that a period touches. */
export async function readNormalByCountry(
  sql: Queryable,
  period: Period,
): Promise<(Normality & { country_code: string })[]> {
  const rows = await sql<(Normality & { country_code: string })[]>`
    with ${comparableHours(sql, period)}, judged as materialized (
      -- Hours that cannot be compared are left out, unless no hour can.
      select hour from hours where hour in (select hour from pairs where days > 1)
        or not exists (select from pairs where days > 1)
    ), weights as (
      select earlier as hour, sum(part / days) as weight, sum(part * part / days) as square_weight, 0 as counts
      from pairs where days > 1 group by earlier
      union all
      select hour, 0, 0, 1 from judged
    ), totals as (
      select country_code, sum(counts * human_edits) as observed, sum(weight * human_edits) as expected,
        sum(square_weight * human_edits * human_edits) as squares
      from weights, lateral (
        select country_code, human_edits from wm_hour c
        where topic = ${period.topic} and c.hour = weights.hour and country_code <> '*' offset 0
      ) as counted group by country_code
    )
    select country_code, ${sql.unsafe(NORMALITY)} from (
      select *, ${sql.unsafe(DEVIATION)} as deviation from (
        select country_code, observed, case when known then expected end as expected,
          -- The hours of one day rise and fall together, by about a tenth.
          squares - expected ^ 2 / greatest(1, hours) + (expected / 10) ^ 2 as variance
        from totals, (
          select exists (select from pairs where days > 1) as known, count(*) as hours from judged
        ) as period
      ) as moments
    ) as levels order by country_code`;
  return [...rows];
}
