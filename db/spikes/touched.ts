import type { Span } from "../../shared/time/time.ts";
import type { Transaction } from "../postgres/connect.ts";
import { CHANGED_EDITS, editsOfSubject, type Positions } from "./pages.ts";

/** An item or an article without one, with the span of its changes and an outline of its edits. */
export interface TouchedSubject extends Span {
  qid: string | null;
  /** The changed articles, each as `wiki:title`. */
  pages: string[];
  /** For each edit around the span, in order: its time and a number for its editor. */
  edits: [time: number, editor: number][] | null;
  /** False if it has one language and was never protected, so that only its people count. */
  hasOtherEvidence: boolean;
  /** The time from the raising to the end of each stored alert around the span. */
  alerts: (Span & { subject: string })[] | null;
}

interface Reach {
  /** A subject with fewer edits is skipped, unless it has an alert. */
  fewestEdits: number;
  /** The outline starts this long before the first change. */
  before: number;
  /** How long a change affects the judging of later edits. */
  memory: number;
}

/**
 * SQL for the log entries between the positions $1 and $2. A move touches its old title too, and
 * its article's whole history, since every alert on it names the title.
 */
const CHANGED_LOG = `
  select t.dt, null, wiki, t.title from wm_log_event l, lateral (
    values (l.dt, coalesce(article, l.title)), (l.dt, l.title), (
      case when action = 'move' then (select min(dt) from wm_edit where wiki = l.wiki and title = l.article) end,
      article)
  ) as t (dt, title)
  where seq > $1 and seq <= $2 and action <> 'hide' and t.dt <= l.dt`;

/** The subjects whose edits or log changed, or that were edited during `also`. Each comes once. */
export async function* touchedSubjects(
  sql: Transaction,
  { after, upTo }: Positions,
  also: Span[],
  reach: Reach,
): AsyncGenerator<TouchedSubject[]> {
  const memory = `interval '${reach.memory} ms'`;
  const epoch = (time: string) => `round(date_part('epoch', ${time}) * 1000)`;
  const outline = editsOfSubject(
    "dt, meta_id, user_text",
    `first - interval '${reach.before} ms'`,
    `last + ${memory}`,
  );
  // A cursor of the server's own leaves the connection free between fetches.
  await sql.unsafe(
    `declare touched no scroll cursor for with touched as (
      select dt, page_qid, wiki, title from (${CHANGED_EDITS}) as edits
      union all
      ${CHANGED_LOG}
      union all
      select e.* from json_to_recordset($3::text::json) as span ("from" float8, "to" float8), lateral (
        select dt, page_qid, wiki, title from wm_edit
        where dt >= to_timestamp(span.from / 1000) and dt < to_timestamp(span.to / 1000) offset 0
      ) as e
    ), pages as (
      select page_qid, wiki, title, min(dt) as first, max(dt) as last, count(*) as changes
      from touched group by 1, 2, 3
    ), named as materialized (
      select wiki || ':' || title as page, first, last, changes, coalesce(page_qid, (
        select page_qid from wm_edit e
        where e.wiki = p.wiki and e.title = p.title and e.page_qid || '' is not null
          and dt >= first - ${memory} and dt <= last + ${memory}
        order by dt desc limit 1
      )) as qid
      from pages p
    ), subjects as (
      select max(qid) as qid, array_agg(distinct page) as pages, min(first) as first, max(last) as last
      from named group by coalesce(qid, page) collate "C"
      -- In a store's first round every edit is a change, so the few need not be looked up to be counted.
      having $1 > 0 or sum(changes) >= ${reach.fewestEdits}
    )
    select qid, pages, ${epoch("first")} as "from", ${
      epoch("last")
    } as "to", edits, alerts,
      qid is not null or exists (
        select from unnest(pages) as page, wm_log_event
        where wiki = split_part(page, ':', 1) and article = substr(page, strpos(page, ':') + 1)
          and action = 'protect' offset 0
      ) as "hasOtherEvidence"
    from subjects s, lateral (
      select count(*) as count,
        json_agg(json_build_array(${
      epoch("dt")
    }, coalesce(hashtext(user_text), 0)) order by dt, meta_id) as edits
      from (${outline}) as e
    ) as outline, lateral (
      select json_agg(json_build_object('subject', subject, 'from', ${
      epoch("detected_at")
    }, 'to', ${epoch("quiet_at")})) as alerts
      from wm_spike where subject = any (pages || qid)
        and quiet_at >= first - ${memory} and started_at <= last + ${memory}
    ) as stored
    where count >= ${reach.fewestEdits} or alerts is not null`,
    [after, upTo, JSON.stringify(also)],
  );
  for (;;) {
    const rows = await sql.unsafe<TouchedSubject[]>("fetch 200 from touched");
    if (rows.length === 0) return;
    yield rows;
  }
}
