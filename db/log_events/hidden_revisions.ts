// The record of what is hidden, `wm_hidden_revision`. Its writers hold the edit writer's lock.
import type { HiddenParts } from "../../shared/domain/log_event.ts";
import type { Transaction } from "../postgres/connect.ts";
import type { Queryable } from "../postgres/snapshot.ts";

/** Who said so: the log, of a revision or of its page; Wikipedia's API; or the `forget` command. */
export type HidingCause = "log" | "deletion" | "api" | "forget";

export interface Revision {
  wiki: string;
  rev_id: number;
}

export const EVERYTHING: HiddenParts = {
  text: true,
  comment: true,
  user: true,
};

const REVISIONS =
  "(select distinct * from json_to_recordset($1::text::json) as r (wiki text, rev_id bigint)) as r";

const listed = (revisions: Revision[]) =>
  JSON.stringify(revisions.map(({ wiki, rev_id }) => ({ wiki, rev_id })));

/** Those of `revisions` that have something hidden. */
export async function readHiddenRevisions(
  sql: Queryable,
  revisions: Revision[],
): Promise<(Revision & HiddenParts)[]> {
  return await sql.unsafe<(Revision & HiddenParts)[]>(
    `select h.* from ${REVISIONS}, lateral (
      select wiki, rev_id, text_hidden as text, comment_hidden as comment, user_hidden as "user"
      from wm_hidden_revision where wiki = r.wiki and rev_id = r.rev_id offset 0
    ) as h`,
    [listed(revisions)],
  );
}

/** Adds to what is hidden. A summary or a name stays hidden, since the store has lost it. */
export async function noteHidden(
  tx: Transaction,
  revisions: Revision[],
  { text, comment, user }: HiddenParts,
  cause: HidingCause,
): Promise<void> {
  if (revisions.length === 0) return;
  await tx.unsafe(
    `insert into wm_hidden_revision as h (wiki, rev_id, text_hidden, comment_hidden, user_hidden, text_causes, by_deletion_only)
    select wiki, rev_id, ${text}, ${comment}, ${user}, $2::text::text[], ${
      cause === "deletion"
    } from ${REVISIONS}
    on conflict (wiki, rev_id) do update set
      by_deletion_only = excluded.by_deletion_only
        and (h.by_deletion_only or not (h.text_hidden or h.comment_hidden or h.user_hidden)),
      seq = case when ${text} and not h.text_hidden then excluded.seq else h.seq end,
      text_hidden = h.text_hidden or ${text},
      comment_hidden = h.comment_hidden or ${comment},
      user_hidden = h.user_hidden or ${user},
      text_causes = array(select distinct unnest(h.text_causes || excluded.text_causes) order by 1)`,
    [listed(revisions), text ? `{${cause}}` : "{}"],
  );
}

/** Withdraws causes for hiding the text. Once none is left, the text may be read again. */
export async function noteShown(
  tx: Transaction,
  revisions: Revision[],
  causes: HidingCause[],
): Promise<void> {
  if (revisions.length === 0) return;
  await tx.unsafe(
    `update wm_hidden_revision h set
      text_causes = array(select unnest(text_causes) except select unnest($2::text::text[]) order by 1),
      text_hidden = not text_causes <@ $2::text::text[],
      seq = nextval('wm_change_seq')
    from ${REVISIONS}
    where (h.wiki, h.rev_id) = (r.wiki, r.rev_id) and text_causes && $2::text::text[]`,
    [listed(revisions), `{${causes}}`],
  );
}

/** Lifts all that a deletion hid of revisions whose article had left the deleted title. */
export async function noteNeverDeleted(
  tx: Transaction,
  revisions: Revision[],
): Promise<void> {
  if (revisions.length === 0) return;
  await tx.unsafe(
    `update wm_hidden_revision h set
      (text_hidden, comment_hidden, user_hidden, by_deletion_only) = (false, false, false, false),
      text_causes = '{}', seq = nextval('wm_change_seq')
    from ${REVISIONS}
    where (h.wiki, h.rev_id) = (r.wiki, r.rev_id) and by_deletion_only`,
    [listed(revisions)],
  );
}

/** Notes the time of a log entry on revisions, and returns those that have no later one. */
export async function noteLogged(
  tx: Transaction,
  revisions: Revision[],
  dt: string,
): Promise<Revision[]> {
  return await tx.unsafe<Revision[]>(
    `insert into wm_hidden_revision as h (wiki, rev_id, text_hidden, comment_hidden, user_hidden, logged_at)
    select wiki, rev_id, false, false, false, $2::text::timestamptz from ${REVISIONS}
    on conflict (wiki, rev_id) do update set logged_at = excluded.logged_at
    where h.logged_at is null or h.logged_at <= excluded.logged_at
    returning wiki, rev_id`,
    [listed(revisions), dt],
  );
}
