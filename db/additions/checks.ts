// When each quoted revision is next checked, since suppression appears in no log.
import { DAY, HOUR } from "../../shared/time/time.ts";
import type { Queryable } from "../postgres/snapshot.ts";

/** The waits between checks, which fall an hour, a day and a week after the reading. */
export const CHECK_WAITS = [HOUR, DAY - HOUR, 6 * DAY] as const;

export interface DueChecks {
  wiki: string;
  ids: number[];
}

/** The revisions of the wiki that has waited longest. Those that are nearly due come along, to fill the request. */
export async function readDueChecks(
  sql: Queryable,
  limit: number,
): Promise<DueChecks | null> {
  const rows = await sql<{ wiki: string; rev_id: number }[]>`
    select wiki, rev_id from wm_addition
    where check_at <= now() + interval '10 minutes'
      and wiki = (select wiki from wm_addition where check_at <= now() order by check_at limit 1)
    order by check_at limit ${limit}`;
  return rows[0]
    ? { wiki: rows[0].wiki, ids: rows.map(({ rev_id }) => rev_id) }
    : null;
}

/** Schedules the next check. With `retryMs`, this one failed and is repeated. */
export async function scheduleChecks(
  sql: Queryable,
  { wiki, ids }: DueChecks,
  retryMs?: number,
): Promise<void> {
  const wait = retryMs === undefined
    ? sql`(${CHECK_WAITS.map(String)}::text[]::bigint[])[checks + 2]`
    : sql`${retryMs}::bigint`;
  await sql`
    update wm_addition set check_at = now() + ${wait} * interval '1 ms',
      checks = checks + ${Number(retryMs === undefined)}
    where wiki = ${wiki} and rev_id = any (${
    ids.map(String)
  }::text[]::bigint[])`;
}
