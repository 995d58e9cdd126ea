// Which revisions are to be read: the rows of `wm_revision` in the state `wanted`.
import type { Period } from "../../shared/time/time.ts";
import type { Queryable } from "../postgres/snapshot.ts";
import type { Positions } from "../spikes/pages.ts";
import { READ_BEFORE_ALERT, REGION_ARTICLES } from "./alert_scope.ts";

/** The names of the values of `wm_revision.priority`, which are those of the request budget. */
export const READING_PRIORITIES = ["alerts", "followed", "companies"] as const;
export type ReadingPriority = typeof READING_PRIORITIES[number];

/** Reading goes on past an alert's end, since a later edit may still revert its headline. */
const READ_AFTER_ALERT = "interval '6 hours'";
const COLUMNS = "e.wiki, e.rev_new, e.meta_id, e.dt";

/** SQL for whether the row `e`, of `wm_edit` or `wm_addition`, is on a followed article. */
export const IS_FOLLOWED = `(
  e.page_qid in (select page_qid from wm_followed where page_qid is not null)
  or (e.wiki, e.title) in (select wiki, title from wm_followed where title is not null))`;
export const IS_COMPANY =
  `exists (select from wm_company where qid = e.page_qid collate "C")`;

/** `edits` selects `COLUMNS`, a priority, and whether the edit is wanted for an alert. */
async function want(
  sql: Queryable,
  edits: string,
  parameters: (number | Date)[],
): Promise<void> {
  await sql.unsafe(
    `insert into wm_revision as r (wiki, rev_id, meta_id, dt, priority, for_alert, for_bulletin)
    select * from (
      select wiki, rev_id, min(meta_id) as meta_id, min(dt) as dt, min(priority) as priority,
        bool_or(for_alert) as for_alert, bool_or(not for_alert) as for_bulletin
      from (${edits}) as e (wiki, rev_id, meta_id, dt, priority, for_alert)
      where rev_id is not null group by wiki, rev_id
    ) as e
    where not exists (
      select from wm_revision r where (r.wiki, r.rev_id) = (e.wiki, e.rev_id) and r.priority <= e.priority
        and r.for_alert >= e.for_alert and r.for_bulletin >= e.for_bulletin offset 0)
    order by wiki, rev_id
    on conflict (wiki, rev_id) do update set priority = least(r.priority, excluded.priority),
      for_alert = r.for_alert or excluded.for_alert, for_bulletin = r.for_bulletin or excluded.for_bulletin`,
    parameters,
  );
}

function editsOfAlerts(condition: string): string {
  const during = `e.dt >= s.started_at - interval '${READ_BEFORE_ALERT} ms'
    and e.dt <= s.quiet_at + ${READ_AFTER_ALERT}`;
  return `
    select e.*, (s.ended_at is not null)::integer, true from wm_spike s, lateral (
      select ${COLUMNS} from wm_edit e where e.page_qid = s.page_qid and ${during}
      union all
      select e.* from jsonb_array_elements(s.evidence -> 'pages') with ordinality as p (page, rank), lateral (
        select ${COLUMNS} from wm_edit e
        where e.wiki = page ->> 'wiki' and e.title = page ->> 'title' and ${during} offset 0
      ) as e
      where s.kind <> 'region' or rank <= ${REGION_ARTICLES}
    ) as e
    where ${condition}`;
}

function editsOfItems(items: string, priority: number): string {
  return `
    select e.*, ${priority}, false from (${items}) as i (qid), lateral (
      select ${COLUMNS} from wm_edit e
      where e.page_qid = i.qid collate "default" and e.dt >= $1 and e.dt < $2 offset 0
    ) as e`;
}

/** Wants a period's edits to followed articles and to alerts, and if asked those to listed companies. */
export async function wantPeriod(
  sql: Queryable,
  { from, to }: Period,
  { companies }: { companies: boolean },
): Promise<void> {
  const edits = [
    editsOfAlerts(
      `s.quiet_at + ${READ_AFTER_ALERT} >= $1 and s.started_at < $2`,
    ),
    editsOfItems("select distinct page_qid from wm_followed", 1),
    `select e.*, 1, false from (select distinct wiki, title from wm_followed) as f, lateral (
      select ${COLUMNS} from wm_edit e
      where e.wiki = f.wiki and e.title = f.title and e.dt >= $1 and e.dt < $2 offset 0
    ) as e`,
    ...companies ? [editsOfItems("select qid from wm_company", 2)] : [],
  ];
  await want(sql, edits.join(" union all "), [from, to]);
}

/** Wants what new and corrected edits and alerts call for, and the revisions that are visible again. */
export async function wantChanged(
  sql: Queryable,
  { after, upTo }: Positions,
): Promise<void> {
  const changed = (column: string): string => `
    select ${COLUMNS}, case when ${IS_FOLLOWED} then 1 else 2 end, false from wm_edit e
    where ${column} > $1 and ${column} <= $2 and (${IS_FOLLOWED} or ${IS_COMPANY})
      and (exists (select from wm_watch) or exists (select from wm_company))`;
  await want(
    sql,
    [
      changed("seq"),
      changed("revised_seq"),
      editsOfAlerts("s.seq > $1 and s.seq <= $2"),
    ].join(" union all "),
    [after, upTo],
  );
  await sql`
    update wm_revision r set state = 'wanted', misses = 0, due_at = now()
    from wm_hidden_revision h
    where not h.text_hidden and h.seq > ${after} and h.seq <= ${upTo}
      and (r.wiki, r.rev_id) = (h.wiki, h.rev_id)
      and not exists (select from wm_addition a where (a.wiki, a.rev_id) = (h.wiki, h.rev_id))`;
}
