import type { Queryable } from "../postgres/snapshot.ts";

export const ACTIVITY_STEPS = ["minute", "hour", "day"] as const;

/** A row of `wm_minute`, `wm_hour` or `wm_day`. */
export interface MinuteCount {
  /** The first minute of the step. */
  minute: Date;
  country_code: string;
  topic: string;
  edits: number;
  human_edits: number;
  bytes_added: number;
  bytes_removed: number;
}

export const MINUTE_COLUMNS = [
  "minute",
  "country_code",
  "topic",
  "edits",
  "human_edits",
  "bytes_added",
  "bytes_removed",
] satisfies (keyof MinuteCount)[];

export interface ActivityQuery {
  step: typeof ACTIVITY_STEPS[number];
  /** `each` is every country or topic, without the totals `*` and `all`. */
  countries: string[] | "each";
  topics: string[] | "each";
  from?: Date;
  /** Exclusive. */
  to?: Date;
  /** The last row of the page before. */
  after?: Pick<MinuteCount, "minute" | "country_code" | "topic">;
  limit: number;
}

/** Counts by minute, hour or day, newest first. The bounds apply to the start of a step. */
export async function readActivity(
  sql: Queryable,
  { step, countries, topics, from, to, after, limit }: ActivityQuery,
): Promise<MinuteCount[]> {
  const wanted = topics === "each"
    ? sql`select key from wm_topic where key <> 'all'`
    : sql`select unnest(${topics}::text[])`;
  const country = countries === "each"
    ? sql`country_code <> '*'`
    : countries.length === 1
    ? sql`country_code = ${countries[0] ?? ""}`
    : sql`country_code = any (${countries}::text[])`;
  const time = sql(step);
  const counts = MINUTE_COLUMNS.filter((column) => column !== "minute");
  const ties = () => sql`country_code desc, topic desc limit ${limit}`;
  // Topic by topic, so that each is read from an index in time order.
  const rows = await sql<MinuteCount[]>`
    select ${time}::timestamptz as minute, ${sql(counts)}
    from (${wanted}) as wanted (key), lateral (
      select ${time}, ${sql(counts)} from ${sql(`wm_${step}`)}
      where topic = wanted.key and ${country}
      ${from ? sql`and ${time} >= ${from}::timestamptz` : sql``}
      ${to ? sql`and ${time} < ${to}::timestamptz` : sql``}
      ${
    after
      ? sql`and ${time} <= ${after.minute}::timestamptz and (${time}, country_code, topic) < (${after.minute}::timestamptz, ${after.country_code}, ${after.topic})`
      : sql``
  }
      order by ${time} desc, ${ties()}
    ) as counts order by 1 desc, ${ties()}`;
  return [...rows];
}

/**
 * The newest minute with an edit. Minutes past `horizon` come from a wrong clock, and are used only
 * if there is no other.
 */
export async function readLatestMinute(
  sql: Queryable,
  horizon: Date,
): Promise<Date | null> {
  const [row] = await sql<{ minute: Date | null }[]>`
    select coalesce(
      (select max(minute) from wm_minute
        where country_code = '*' and topic = 'all' and minute < ${horizon}),
      (select max(minute) from wm_minute where country_code = '*' and topic = 'all')
    ) as minute`;
  return row?.minute ?? null;
}
