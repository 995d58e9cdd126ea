import { inLogOrder, type LogEvent } from "../../shared/domain/log_event.ts";
import type { Page } from "../../shared/domain/wikis.ts";
import type { Queryable } from "../postgres/snapshot.ts";

export type StoredLogEvent = LogEvent & {
  /** The title that the article has now. */
  article: string;
};

/** SQL for the members of `StoredLogEvent`, from `wm_log_event l`. */
export const LOG_COLUMNS = `
  l.meta_id, to_char(l.dt at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') as dt, l.wiki, l.title,
  l.action, l.target, l.details, coalesce(l.article, l.target, l.title) as article`;

/** What happened to some articles, under their present titles or earlier ones, oldest first. */
export async function readLogEvents(
  sql: Queryable,
  pages: Page[],
  { from, to }: { from?: Date; to?: Date } = {},
): Promise<StoredLogEvent[]> {
  const rows = await sql.unsafe<StoredLogEvent[]>(
    `select ${LOG_COLUMNS}
    from (select distinct * from json_to_recordset($1::text::json) as p (wiki text, title text)) as p
    join wm_log_event l on (l.wiki, l.article) = (p.wiki, p.title)
    where l.dt between $2::text::timestamptz and $3::text::timestamptz`,
    [
      JSON.stringify(pages.map(({ wiki, title }) => ({ wiki, title }))),
      from?.toISOString() ?? "-infinity",
      to?.toISOString() ?? "infinity",
    ],
  );
  return [...rows].sort(inLogOrder);
}
