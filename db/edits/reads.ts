import { EVENT_COLUMNS } from "../../shared/domain/edit.ts";
import { PLACE_COLUMNS } from "../../shared/domain/place_fields.ts";
import type { Queryable } from "../postgres/snapshot.ts";
import type { EditRow } from "./writes.ts";

/** A row of `wm_edit` as it is published. */
export type StoredEdit = Omit<EditRow, "raw" | "dt"> & { dt: Date };

export const EDIT_COLUMNS = [
  ...EVENT_COLUMNS,
  ...PLACE_COLUMNS,
  "topics",
  "lookup",
] satisfies (keyof StoredEdit)[];

export interface EditQuery {
  /** An edit matches when it has any of the countries, and any of the topics. */
  countries?: string[];
  topics?: string[];
  from?: Date;
  /** Exclusive. */
  to?: Date;
  /** The last row of the page before. */
  after?: Pick<StoredEdit, "dt" | "meta_id">;
  limit: number;
}

/** The newest minutes that hold a matching edit: enough of them to fill a page. */
function minutesWithMatches(sql: Queryable, query: EditQuery) {
  const { countries = ["*"], topics = ["all"], from, to, after } = query;
  // A bound or the cursor may cut into the first minute and the last.
  const newest = () => sql`order by minute desc limit ${query.limit + 2}`;
  return sql`
    select minute, sum(edits) as edits
    from unnest(${countries}::text[]) as c (code),
      unnest(${topics}::text[]) as t (key),
      lateral (
        select minute, edits from wm_minute where country_code = code and topic = key
        ${
    from ? sql`and minute > ${from}::timestamptz - interval '1 minute'` : sql``
  }
        ${to ? sql`and minute < ${to}` : sql``}
        ${after ? sql`and minute <= ${after.dt}` : sql``}
        ${newest()}
      ) as counted
    group by minute ${newest()}`;
}

/** Edits, newest first. */
export async function readEdits(
  sql: Queryable,
  query: EditQuery,
): Promise<StoredEdit[]> {
  const { countries, topics, from, to, after, limit } = query;
  const matching = sql`true
    ${countries ? sql`and page_country_codes && ${countries}::text[]` : sql``}
    ${topics ? sql`and topics && ${topics}::text[]` : sql``}
    ${from ? sql`and dt >= ${from}` : sql``}
    ${to ? sql`and dt < ${to}` : sql``}
    ${
    after
      ? sql`and dt <= ${after.dt} and (dt, meta_id) < (${after.dt}, ${after.meta_id})`
      : sql``
  }`;
  if (!countries && !topics) {
    return [
      ...await sql<StoredEdit[]>`
      select ${sql(EDIT_COLUMNS)} from wm_edit where ${matching}
      order by dt desc, meta_id desc limit ${limit}`,
    ];
  }
  // An index on an array has no time order, so Postgres would walk the whole table for
  // a rare match. The counts say which minutes to open; `is true` and `offset 0` keep it to that plan.
  const inMinute = sql.unsafe(
    "dt >= minute and dt < minute + interval '1 minute'",
  );
  const own = () =>
    sql`page_country_code = any (${countries ?? []}::text[]) and ${inMinute}`;
  // The country index holds only each edit's main country. It is used for a minute
  // when it finds as many edits as were counted; otherwise the whole minute is read.
  const rows = await sql<StoredEdit[]>`
    select edit.* from (${minutesWithMatches(sql, query)}) as minutes, lateral (
      select ${
    countries
      ? sql`(select count(*) >= edits from wm_edit where ${own()} ${
        topics ? sql`and (topics && ${topics}::text[]) is true` : sql``
      })`
      : sql`false`
  } as indexed offset 0
    ) as way, lateral (
      select ${
    sql(EDIT_COLUMNS)
  } from wm_edit where indexed and ${own()} and (${matching}) is true
      union all
      select ${
    sql(EDIT_COLUMNS)
  } from wm_edit where not indexed and ${inMinute} and (${matching}) is true
      offset 0
    ) as edit
    order by minute desc, dt desc, meta_id desc limit ${limit}`;
  return [...rows];
}
