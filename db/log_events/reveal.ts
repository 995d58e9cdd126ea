import { isHiddenName } from "../../shared/domain/people.ts";
import type { Edit } from "../../shared/domain/edit.ts";
import type { Transaction } from "../postgres/connect.ts";
import type { Concealable } from "./conceal.ts";

/**
 * Gives edits back the summary and name that a deletion hid by mistake. `rows` are new deliveries
 * of edits whose stored summary is hidden. The caller holds the edit writer's lock.
 */
export async function revealMistaken(
  tx: Transaction,
  rows: (Edit & Concealable)[],
): Promise<void> {
  // An edit that is sent again from the store has lost them too.
  const whole = rows.filter(({ user_text }) =>
    user_text && !isHiddenName(user_text)
  );
  if (whole.length === 0) return;
  await tx.unsafe(
    `with incoming as (select * from json_populate_recordset(null::wm_edit, $1::text::json))
    update wm_edit e set
      (comment, user_text, purpose, comment_hidden, hidden_editor) = (i.comment, i.user_text, i.purpose, null, null),
      raw = case when e.raw is not null then coalesce(i.raw, e.raw) end,
      revised_seq = nextval('wm_change_seq')
    from incoming i
    where e.meta_id = i.meta_id and e.meta_id = any (array(select meta_id from incoming))
      and exists (
        select from wm_hidden_revision h
        where (h.wiki, h.rev_id) = (e.wiki, e.rev_new) and not h.comment_hidden and not h.user_hidden offset 0)`,
    [JSON.stringify(whole)],
  );
}
