import { revisionId } from "../../shared/domain/edit.ts";
import type { HiddenParts } from "../../shared/domain/log_event.ts";
import { isHiddenName } from "../../shared/domain/people.ts";
import { DAY } from "../../shared/time/time.ts";
import { WITHDRAW_BULLETINS } from "../bulletins/withdrawn.ts";
import { hideInRejected } from "../edits/rejected.ts";
import { asEditWriter } from "../edits/writes.ts";
import type { Sql, Transaction } from "../postgres/connect.ts";
import { concealerFor } from "./conceal.ts";
import { type HidingCause, noteHidden } from "./hidden_revisions.ts";
import { hideInAlerts } from "./hide_in_alerts.ts";
import { type EditToHide, HIDEABLE, type Hiding } from "./hiding.ts";

/** How many rows have lost something. */
export interface HiddenCounts {
  edits: number;
  quotes: number;
}

async function hideInEdits(
  tx: Transaction,
  { edits, parts, deleted }: Hiding,
): Promise<number> {
  const due = edits.filter(({ comment_hidden, user_text }) =>
    parts.comment && !comment_hidden ||
    parts.user && user_text && !isHiddenName(user_text)
  );
  if (due.length === 0) return 0;
  const conceal = await concealerFor(tx, due);
  // A correction makes upkeep count its whole day again. Pages are deleted all day long, so only
  // their last edits are announced as corrected.
  const announcedFrom = new Date(deleted ? Date.parse(deleted.dt) - DAY : 0);
  await tx`
    update wm_edit e set
      (comment, user_text, raw, purpose, comment_hidden, hidden_editor) =
        (i.comment, i.user_text, i.raw, i.purpose, i.comment_hidden, i.hidden_editor),
      revised_seq = case when e.dt >= ${announcedFrom} then nextval('wm_change_seq') else e.revised_seq end
    from json_populate_recordset(null::wm_edit, ${
    JSON.stringify(due.map((edit) => conceal(edit, parts)))
  }::text::json) as i
    where e.meta_id = i.meta_id and e.meta_id = any (${
    due.map((edit) => edit.meta_id)
  }::text[])`;
  return due.length;
}

async function hideQuotes(
  tx: Transaction,
  { wiki, revisions }: Hiding,
): Promise<number> {
  if (revisions.length === 0) return 0;
  const ids = revisions.map(String);
  const among = () =>
    tx`wiki = ${wiki} and rev_id = any (${ids}::text[]::bigint[])`;
  const [{ quotes }] = await tx<[{ quotes: number }]>`
    with additions as (delete from wm_addition where ${among()} returning rev_id),
    bulletins as (delete from wm_bulletin where ${among()} returning *),
    withdrawn as (${tx.unsafe(WITHDRAW_BULLETINS)}),
    headlines as (
      update wm_spike set headline = null, headline_detail = null, seq = nextval('wm_change_seq')
      where headline_detail ->> 'wiki' = ${wiki} and headline_detail ->> 'rev_id' = any (${ids}::text[])
      returning id
    )
    select (select count(*) from additions) + (select count(*) from bulletins)
      + (select count(*) from headlines) as quotes`;
  return quotes;
}

/** Removes what was worked out from hidden names: where an address is, and places in rankings. */
async function hideInSummaries(
  tx: Transaction,
  { wiki, revisions, edits }: Hiding,
): Promise<void> {
  await tx`
    delete from wm_origin
    where wiki = ${wiki} and revision = any (${
    revisions.map(String)
  }::text[]::bigint[])`;
  // A name may stay while its latest edit shows it. A ranking that is locked is being made again.
  await tx`
    delete from wm_ranking where name in (
      select name from wm_ranking where name in (
        select ranking from wm_ranked_editor r
        where editor = any (${
    edits.flatMap((edit) => edit.user_text ?? [])
  }::text[])
          and not exists (select from wm_edit where dt = r.last_edit_at and user_text = r.editor offset 0))
      for update skip locked)`;
}

/** Hides in every table, and remembers it. The caller holds the edit writer's lock. */
export async function hideEverywhere(
  tx: Transaction,
  hiding: Hiding,
  cause: HidingCause,
): Promise<HiddenCounts> {
  const { wiki, parts } = hiding;
  const revisions = hiding.revisions.map((rev_id) => ({ wiki, rev_id }));
  await noteHidden(tx, revisions, parts, cause);
  const edits = await hideInEdits(tx, hiding);
  const quotes = parts.text ? await hideQuotes(tx, hiding) : 0;
  if (parts.comment || parts.user) {
    await hideInAlerts(tx, hiding);
    await hideInRejected(tx, hiding);
  }
  if (parts.user) await hideInSummaries(tx, hiding);
  return { edits, quotes };
}

/** As `hideRevisions`, for a caller that holds the edit writer's lock. */
export async function hideRevisionsWithin(
  tx: Transaction,
  wiki: string,
  revisions: number[],
  parts: HiddenParts,
  cause: HidingCause,
): Promise<HiddenCounts> {
  if (revisions.length === 0 || !(parts.text || parts.comment || parts.user)) {
    return { edits: 0, quotes: 0 };
  }
  // An edit from the stream has an index on its revision, and any other has it in its id.
  const edits = await tx.unsafe<EditToHide[]>(
    `select ${HIDEABLE} from wm_edit
    where rev_new = any ($2::text::bigint[]) and meta_id not like 'rev:%' and wiki || '' = $1
    union all
    select ${HIDEABLE} from wm_edit
    where meta_id = any (array(select json_array_elements_text($3::text::json)))`,
    [
      wiki,
      `{${revisions}}`,
      JSON.stringify(revisions.map((id) => revisionId(wiki, id))),
    ],
  );
  return await hideEverywhere(tx, { wiki, revisions, parts, edits }, cause);
}

/**
 * Removes parts of some revisions from every table, in one transaction. The log, `forget` and the
 * reader of revisions call it.
 *
 * Counts and alerts stay as they were. It is remembered, so a revision that is delivered later, or
 * again, is stored without those parts. Repeating it changes nothing.
 */
export function hideRevisions(
  sql: Sql,
  wiki: string,
  revisions: number[],
  parts: HiddenParts,
  cause: HidingCause,
): Promise<HiddenCounts> {
  return asEditWriter(
    sql,
    (tx) => hideRevisionsWithin(tx, wiki, revisions, parts, cause),
  );
}
