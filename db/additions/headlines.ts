import type { HeadlineDetail } from "../../shared/domain/addition.ts";
import type { JudgedAddition } from "../../shared/domain/revision_change.ts";
import type { Transaction } from "../postgres/connect.ts";
import type { Queryable } from "../postgres/snapshot.ts";
import type { Positions } from "../spikes/pages.ts";
import {
  type AlertScope,
  inScope,
  READ_BEFORE_ALERT,
  type ScopedAlert,
} from "./alert_scope.ts";

/** A story that runs for months is headlined from its latest additions. */
const MOST_CANDIDATES = 1500;

export interface HeadlinedAlert extends ScopedAlert {
  id: string;
  headline: string | null;
  headline_detail: HeadlineDetail | null;
}

/**
 * The alerts that have changed, or whose additions have. One whose headline has outlived its
 * passages is left out, since it could no longer be chosen.
 */
export async function readAlertsToHeadline(
  sql: Queryable,
  { after, upTo }: Positions,
): Promise<HeadlinedAlert[]> {
  return await sql<HeadlinedAlert[]>`
    with pages as (
      select wiki, title, page_qid, min(dt) as first, max(dt) as last from wm_addition
      where seq > ${after} and seq <= ${upTo} group by 1, 2, 3
    ), due as (
      select id from wm_spike where seq > ${after} and seq <= ${upTo}
      union
      select s.id from pages p join wm_spike s
        on s.quiet_at >= p.first and s.started_at <= p.last + ${READ_BEFORE_ALERT} * interval '1 ms'
      where case when s.page_qid = p.page_qid then true
        else s.evidence -> 'pages' @> jsonb_build_array(jsonb_build_object('wiki', p.wiki, 'title', p.title)) end
    )
    select id, kind, page_qid, started_at, quiet_at as ended_at, headline, headline_detail,
      jsonb_build_object('pages', evidence -> 'pages') as evidence
    from wm_spike join due using (id)
    where headline is null or exists (
      select from wm_addition where wiki = headline_detail ->> 'wiki'
        and rev_id = (headline_detail ->> 'rev_id')::bigint and passages <> '[]')
    order by detected_at, id`;
}

/** The standing additions within a scope, oldest first. */
export async function readCandidates(
  sql: Queryable,
  scope: AlertScope,
): Promise<JudgedAddition[]> {
  const rows = await sql.unsafe<JudgedAddition[]>(
    `select wiki, title, rev_id, dt, author, passages from (${
      inScope("wm_addition")
    }) as a
    where standing order by dt desc, wiki desc, rev_id desc limit ${MOST_CANDIDATES}`,
    [JSON.stringify(scope)],
  );
  return rows.toReversed();
}

/** The caller is the edit writer. A quote that was hidden since it was chosen is not written. */
export async function writeHeadlines(
  tx: Transaction,
  alerts: Pick<HeadlinedAlert, "id" | "headline" | "headline_detail">[],
): Promise<void> {
  await tx`
    update wm_spike s set seq = nextval('wm_change_seq'), (headline, headline_detail) = (
      select h.headline, h.headline_detail from wm_addition
      where wiki = h.headline_detail ->> 'wiki' and rev_id = (h.headline_detail ->> 'rev_id')::bigint)
    from json_to_recordset(${JSON.stringify(alerts)}::text::json)
      as h (id text, headline text, headline_detail jsonb)
    where s.id = h.id collate "C"`;
}
