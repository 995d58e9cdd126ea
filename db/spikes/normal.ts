import { DAY, HOUR, type Period } from "../../shared/time/time.ts";
import type { Queryable } from "../postgres/snapshot.ts";

/** Edits by people against the same hours of earlier days. The last four are null while there are under two such days. */
interface Normality {
  observed: number;
  expected: number | null;
  /** Two standard deviations either side of `expected`. */
  low: number | null;
  high: number | null;
  /** Standard deviations above `expected`; negative below it. */
  unusualness: number | null;
}

interface TopicPeriod extends Period {
  topic: string;
}

const EARLIER_DAYS = 14;

/** SQL for a `Normality` from `observed`, `expected` and `variance`, which is never less than chance gives. */
const NORMALITY = `
  observed, expected,
  case when expected is not null then greatest(0, expected - 2 * deviation) end as low,
  expected + 2 * deviation as high, (observed - expected) / deviation as unusualness`;
const DEVIATION = "sqrt(greatest(variance, 2 * expected + 1))";

/**
 * SQL for the hours of a period in which edits were recorded, each with the part of it that has
 * been stored. An hour has one row for every earlier day on which the same hour was recorded.
 */
function comparableHours(sql: Queryable, { from, to }: TopicPeriod) {
  const world = sql`wm_hour where country_code = '*' and topic = 'all'`;
  return sql`
    hours as materialized (
      select hour, least(1, date_part('epoch', newest + interval '1 minute' - hour) / 3600) as part
      from (select max(minute) as newest from wm_minute where country_code = '*' and topic = 'all') as store,
        ${world} and hour > ${new Date(+from - HOUR)} and hour < ${to}
    ), pairs as materialized (
      select hours.hour, part, earlier.hour as earlier, count(*) over (partition by hours.hour) as days
      from hours, generate_series(1, ${EARLIER_DAYS}::integer) as ago, lateral (
        select hour from ${world} and hour = hours.hour - ago * interval '24 hours'
      ) as earlier
    )`;
}

/** One country's level in each watched hour of a period, oldest first. `*` is the world. */
export async function readNormalByHour(
  sql: Queryable,
  { country, ...period }: TopicPeriod & { country: string },
): Promise<(Normality & { hour: Date })[]> {
  const oldest = new Date(+period.from - HOUR - EARLIER_DAYS * DAY);
  const rows = await sql<(Normality & { hour: Date })[]>`
    with ${comparableHours(sql, period)}, own as materialized (
      select hour, human_edits from wm_hour
      where country_code = ${country} and topic = ${period.topic} and hour > ${oldest} and hour < ${period.to}
    ), usual as (
      select hour, avg(edits) as expected, var_samp(edits) as variance from (
        select pairs.hour, part * coalesce(human_edits, 0) as edits
        from pairs left join own on own.hour = earlier where days > 1
      ) as earlier
      group by hour
    )
    select hour, ${sql.unsafe(NORMALITY)} from (
      select hour, coalesce(human_edits, 0) as observed, expected, ${
    sql.unsafe(DEVIATION)
  } as deviation
      from hours left join usual using (hour) left join own using (hour)
    ) as levels order by hour`;
  return [...rows];
}
