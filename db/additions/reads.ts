import type { Addition } from "../../shared/domain/addition.ts";
import type { Queryable } from "../postgres/snapshot.ts";
import { WATCHED_COLUMNS, type WatchedEdit } from "../spikes/pages.ts";
import { type AlertScope, inScope } from "./alert_scope.ts";

/** Bounds the work for a story that runs for months. */
const MOST_ROWS = 5000;

/** The additions to an alert's articles, oldest first. */
export async function readAlertAdditions(
  sql: Queryable,
  scope: AlertScope,
): Promise<Addition[]> {
  const rows = await sql.unsafe<Addition[]>(
    `select wiki, title, page_qid, rev_id, dt, text, sources, standing
    from (${inScope("wm_addition")}) as a
    order by dt, wiki, rev_id limit ${MOST_ROWS}`,
    [JSON.stringify(scope)],
  );
  return [...rows];
}

export type AlertEdit = WatchedEdit & { parent: number | null };

/** The edits to an alert's articles, oldest first. */
export async function readAlertEdits(
  sql: Queryable,
  scope: AlertScope,
): Promise<AlertEdit[]> {
  const rows = await sql.unsafe<AlertEdit[]>(
    `select ${WATCHED_COLUMNS}, rev_old as parent from (${
      inScope("wm_edit")
    }) as wm_edit
    order by dt, rev_new, meta_id limit ${4 * MOST_ROWS}`,
    [JSON.stringify(scope)],
  );
  return [...rows];
}
