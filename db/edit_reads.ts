import type { Queryable } from "./snapshot.ts";
import type { EditRow } from "./edit_writes.ts";

/** A row of `wm_edit` as it is published. */
export type StoredEdit = Omit<EditRow, "raw" | "dt"> & { dt: Date };

export const EDIT_COLUMNS = [
  "meta_id",
  "dt",
  "timestamp_unix",
  "wiki",
  "server_name",
  "server_url",
  "server_script_path",
  "title",
  "namespace",
  "type",
  "comment",
  "user_text",
  "bot",
  "minor",
  "patrolled",
  "old_len",
  "new_len",
  "added",
  "removed",
  "rev_old",
  "rev_new",
  "page_qid",
  "page_country_qid",
  "page_country_code",
  "page_country_codes",
  "geo_method",
  "geo_confidence",
  "page_lat",
  "page_lon",
  "page_geohash",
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

/** Edits, newest first. */
export async function readEdits(
  sql: Queryable,
  { countries, topics, from, to, after, limit }: EditQuery,
): Promise<StoredEdit[]> {
  const matching = () =>
    sql`
      select ${sql(EDIT_COLUMNS)} from wm_edit where true
      ${topics ? sql`and topics && ${topics}::text[]` : sql``}
      ${from ? sql`and dt >= ${from}` : sql``}
      ${to ? sql`and dt < ${to}` : sql``}
      ${
      after
        ? sql`and dt <= ${after.dt} and (dt, meta_id) < (${after.dt}, ${after.meta_id})`
        : sql``
    }`;
  const newest = () => sql`order by dt desc, meta_id desc limit ${limit}`;
  if (!countries) {
    return [...await sql<StoredEdit[]>`${matching()} ${newest()}`];
  }
  // One branch for each country index: an `or` could not read either in time order.
  const rows = await sql<StoredEdit[]>`
    select own.* from unnest(${countries}::text[]) as wanted (code),
      lateral (${matching()} and page_country_code = code ${newest()}) as own
    union (
      ${matching()} and cardinality(page_country_codes) > 1
        and page_country_codes && ${countries}::text[] ${newest()}
    ) ${newest()}`;
  return [...rows];
}
