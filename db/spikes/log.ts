import type { Span } from "../../shared/time/time.ts";
import type { Queryable } from "../postgres/snapshot.ts";
import type { LOG_ACTIONS } from "./evidence.ts";

/** What the detector reads of `wm_log_event`. */
export interface LoggedEvent {
  time: number;
  wiki: string;
  /** As it was logged: for a move, the old title. */
  title: string;
  /** The title that the article has now. */
  article: string;
  action: typeof LOG_ACTIONS[number];
  target: string | null;
  /** Who may edit after a protection: null if anyone may, and empty if the log does not say. */
  level: string | null;
  /** A move into article space, as of a draft. */
  creates: boolean;
}

/** The log of each subject's articles, given as `wiki:title`, during its span, oldest first. */
export async function readSubjectLogs(
  sql: Queryable,
  subjects: (Span & { pages: string[] })[],
): Promise<LoggedEvent[][]> {
  if (subjects.length === 0) return [];
  const rows = await sql.unsafe<(LoggedEvent & { index: number })[]>(
    `select index, round(date_part('epoch', dt) * 1000) as time, wiki, title, article, action, target,
      case when action = 'protect' then case when details ? 'level' then details ->> 'level' else '' end end as level,
      action = 'move' and coalesce(details ->> 'from_namespace', '0') <> '0' as creates
    from json_to_recordset($1::text::json) as s (index integer, pages text[], "from" float8, "to" float8),
      unnest(pages) as page, lateral (
        select * from wm_log_event
        where wiki = split_part(page, ':', 1) and article = substr(page, strpos(page, ':') + 1)
          and dt between to_timestamp(s.from / 1000) and to_timestamp(s.to / 1000) and action <> 'hide'
        offset 0
      ) as l
    order by dt, (details ->> 'log_id')::bigint, meta_id`,
    [JSON.stringify(subjects.map((subject, index) => ({ ...subject, index })))],
    { prepare: true },
  );
  const bySubject = Map.groupBy(rows, (row) => row.index);
  return subjects.map((_, index) => bySubject.get(index) ?? []);
}
