import type { Queryable } from "../postgres/snapshot.ts";

/** A row of `wm_minute`. */
export interface MinuteCount {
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

/** Minute counts, newest first. */
export async function readActivity(
  sql: Queryable,
  { countries, topics, from, to, after, limit }: ActivityQuery,
): Promise<MinuteCount[]> {
  const wanted = topics === "each"
    ? sql`select key from wm_topic where key <> 'all'`
    : sql`select unnest(${topics}::text[])`;
  const country = countries === "each"
    ? sql`country_code <> '*'`
    : countries.length === 1
    ? sql`country_code = ${countries[0] ?? ""}`
    : sql`country_code = any (${countries}::text[])`;
  const newest = () =>
    sql`order by minute desc, country_code desc, topic desc limit ${limit}`;
  // Topic by topic, so that each is read from an index in time order.
  const rows = await sql<MinuteCount[]>`
    select counts.* from (${wanted}) as wanted (key), lateral (
      select ${sql(MINUTE_COLUMNS)} from wm_minute
      where topic = wanted.key and ${country}
      ${from ? sql`and minute >= ${from}` : sql``}
      ${to ? sql`and minute < ${to}` : sql``}
      ${
    after
      ? sql`and minute <= ${after.minute} and (minute, country_code, topic) < (${after.minute}, ${after.country_code}, ${after.topic})`
      : sql``
  }
      ${newest()}
    ) as counts ${newest()}`;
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
