import type { Transaction } from "../postgres/connect.ts";
import type { Queryable } from "../postgres/snapshot.ts";

/** Epoch milliseconds. */
export interface Span {
  from: number;
  to: number;
}

/** Positions of `wm_change_seq`: past `after`, up to and including `upTo`. */
export interface Positions {
  after: number;
  upTo: number;
}

/** What the detectors read of an edit. */
export interface WatchedEdit {
  meta_id: string;
  time: number;
  wiki: string;
  title: string;
  script_url: string;
  created: boolean;
  user: string | null;
  bot: boolean;
  comment: string | null;
  bytes: number;
  revision: number | null;
  page_qid: string | null;
  countries: string[];
  topics: string[];
}

/** The SQL that reads each member from `wm_edit`. */
const WATCHED: Record<keyof WatchedEdit, string> = {
  meta_id: "meta_id",
  time: "round(date_part('epoch', dt) * 1000)",
  wiki: "wiki",
  title: "title",
  script_url: "server_url || server_script_path",
  created: "type = 'new'",
  user: "user_text",
  bot: "bot",
  comment: "comment",
  bytes: "added - removed",
  revision: "rev_new",
  page_qid: "page_qid",
  countries: "page_country_codes",
  topics: "topics",
};

export const WATCHED_COLUMNS = Object.entries(WATCHED)
  .map(([name, value]) => `${value} as ${name}`).join(", ");

/** SQL for the edits stored or corrected between the positions $1 and $2. */
export const CHANGED_EDITS = `
  select dt, page_qid, wiki, title, page_country_code, false as corrected
  from wm_edit where seq > $1 and seq <= $2
  union all
  select dt, page_qid, wiki, title, page_country_code, true
  from wm_edit where revised_seq > $1 and revised_seq <= $2`;

/** An item or an article without one, with the span of its changed edits. */
export interface TouchedSubject extends Span {
  qid: string | null;
  /** The changed articles, each as `wiki:title`. */
  pages: string[];
  /** Long spans are cut into periods, and a subject comes once in each. */
  period: number;
  edits: number;
}

/** SQL for the edits of the subject `s`: its item's, and those made before its articles had the item. */
function editsOfSubject(columns: string, from: string, to: string): string {
  const during = `dt >= ${from} and dt <= ${to}`;
  return `
    select ${columns} from wm_edit where page_qid = s.qid and ${during}
    union all
    select itemless.* from (
      select wiki, title from wm_edit where page_qid = s.qid and ${during}
      union
      select split_part(page, ':', 1), substr(page, strpos(page, ':') + 1) from unnest(s.pages) as page
    ) as p, lateral (
      select ${columns} from wm_edit
      where wiki = p.wiki and title = p.title and ${during} and page_qid is null offset 0
    ) as itemless`;
}

interface Reach {
  /** A subject is skipped unless its editor changes this many times within `window`, or it has an alert. */
  turns: number;
  window: number;
  /** How long an edit affects the judging of later ones. */
  memory: number;
}

/** The subjects worth judging among those changed, or edited during `also`, by period. */
export async function* touchedSubjects(
  sql: Transaction,
  { after, upTo }: Positions,
  also: Span[],
  reach: Reach,
): AsyncGenerator<TouchedSubject[]> {
  const window = `interval '${reach.window} ms'`;
  const memory = `interval '${reach.memory} ms'`;
  // A cursor of the server's own leaves the connection free between fetches.
  await sql.unsafe(
    `declare touched no scroll cursor for with touched as (
      ${CHANGED_EDITS}
      union all
      select e.* from json_to_recordset($3::text::json) as span ("from" float8, "to" float8), lateral (
        select dt, page_qid, wiki, title, page_country_code, false from wm_edit
        where dt >= to_timestamp(span.from / 1000) and dt < to_timestamp(span.to / 1000) offset 0
      ) as e
    ), pages as (
      select page_qid, wiki, title, min(dt) as first, max(dt) as last,
        floor(date_part('epoch', dt) * 1000 / ${4 * reach.memory}) as period
      from touched group by period, 1, 2, 3
    ), named as materialized (
      select wiki || ':' || title as page, first, last, period, coalesce(page_qid, (
        select page_qid from wm_edit e
        where e.wiki = p.wiki and e.title = p.title and e.page_qid || '' is not null
          and dt >= first - ${memory} and dt <= last + ${memory}
        order by dt desc limit 1
      )) as qid
      from pages p
    ), subjects as (
      select max(qid) as qid, array_agg(distinct page) as pages, period, min(first) as first, max(last) as last
      from named group by period, coalesce(qid, page) collate "C"
    )
    select qid, pages, period, edits,
      round(date_part('epoch', first) * 1000) as "from", round(date_part('epoch', last) * 1000) as "to"
    from subjects s, lateral (
      select coalesce(max(edits), 0) as edits, min(took) as fastest from (
        select edits, dt - lag(dt, ${reach.turns}) over (order by dt) as took from (
          select dt, row_number() over turn as edits,
            user_text is distinct from lag(user_text) over turn as is_turn
          from (${
      editsOfSubject(
        "dt, meta_id, user_text",
        `first - 2 * ${window}`,
        `last + ${memory}`,
      )
    }) as e
          window turn as (order by dt, meta_id)
        ) as edits where is_turn
      ) as turns
    ) as pace
    where fastest <= ${window} or exists (
      select from wm_spike where subject = any (pages || qid)
        and quiet_at >= first - ${memory} and started_at <= last + ${memory} offset 0
    )
    order by period, first`,
    [after, upTo, JSON.stringify(also)],
  );
  for (;;) {
    const rows = await sql.unsafe<TouchedSubject[]>("fetch 500 from touched");
    if (rows.length === 0) return;
    yield rows;
  }
}

/** Each subject's edits during its span, in `(dt, meta_id)` order. */
export async function readSubjectEdits(
  sql: Queryable,
  subjects: (Span & Pick<TouchedSubject, "qid" | "pages">)[],
): Promise<WatchedEdit[][]> {
  if (subjects.length === 0) return [];
  const rows = await sql.unsafe<(WatchedEdit & { index: number })[]>(
    `select index, e.* from json_to_recordset($1::text::json)
      as s (index integer, qid text, pages text[], "from" float8, "to" float8),
    lateral (
      select * from (${
      editsOfSubject(
        WATCHED_COLUMNS,
        "to_timestamp(s.from / 1000)",
        "to_timestamp(s.to / 1000)",
      )
    }) as e
      order by time, meta_id
    ) as e`,
    [JSON.stringify(subjects.map((subject, index) => ({ ...subject, index })))],
    { prepare: true },
  );
  const bySubject = Map.groupBy(rows, (row) => row.index);
  return subjects.map((_, index) => bySubject.get(index) ?? []);
}
