import type { Sql } from "../postgres/connect.ts";

export interface CountsQuery {
  step: "minute" | "hour" | "day";
  by: "time" | "country" | "topic";
  /** A code, or `*`. */
  country: string;
  topic: string;
  from: Date;
  /** Exclusive. */
  to: Date;
  limit: number;
}

/** Edits over time, newest first, or by country or topic, most first. A step that was not recorded has no row. */
export async function readEditCounts(
  sql: Sql,
  { step, by, country, topic, from, to, limit }: CountsQuery,
): Promise<object[]> {
  const [view, time] = [sql(`analyst_${step}`), sql(step)];
  const within = () =>
    sql`${time} >= date_trunc(${step}, ${from}::timestamptz) and ${time} < ${to}::timestamptz`;
  if (by === "time") {
    return await sql`
      select ${time} as time, coalesce(own.edits, 0) as edits, coalesce(own.human_edits, 0) as human_edits
      from (select ${time} from ${view} where country_code = '*' and topic = 'all' and ${within()}) as recorded
      left join (
        select * from ${view} where country_code = ${country} and topic = ${topic} and ${within()}
      ) as own using (${time})
      order by 1 desc limit ${limit}`;
  }
  return await sql`
    select ${sql(by === "country" ? "country_code" : "topic")},
      sum(edits) as edits, sum(human_edits) as human_edits
    from ${view} where ${within()} and ${
    by === "country"
      ? sql`topic = ${topic} and country_code <> '*'`
      : sql`country_code = ${country} and topic <> 'all'`
  }
    group by 1 order by 2 desc, 1 limit ${limit}`;
}
