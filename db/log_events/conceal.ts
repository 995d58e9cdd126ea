import { isRecord, type RawEvent } from "../../shared/domain/edit.ts";
import { type Purpose, purposeOf } from "../../shared/domain/edit_purpose.ts";
import type { HiddenParts } from "../../shared/domain/log_event.ts";
import { hiddenName, isHiddenName } from "../../shared/domain/people.ts";
import type { Transaction } from "../postgres/connect.ts";
import { JsonText } from "../postgres/copy.ts";

/** The columns of `wm_edit` that hiding changes. */
export interface Concealable {
  comment: string | null;
  user_text: string | null;
  /** Parsed when it was read from the store. */
  raw: JsonText | RawEvent | null;
  purpose?: Purpose | null;
  comment_hidden?: boolean | null;
  hidden_editor?: number | string | null;
}

/** The keys under which an event may repeat its summary, and its user. */
export const SUMMARY_KEYS = ["comment", "parsedcomment"];
export const USER_KEYS = ["user", "user_text", "performer"];

/** The secret behind the keys of hidden names. It is made on first use, by the edit writer. */
export async function hiddenNameSalt(tx: Transaction): Promise<string> {
  const [{ salt }] = await tx<[{ salt: string }]>`
    with made as (
      insert into wm_store (key, value) values ('hidden_name_salt', to_jsonb(gen_random_uuid()))
      on conflict do nothing returning value
    )
    select value #>> '{}' as salt from made
    union all
    select value #>> '{}' from wm_store where key = 'hidden_name_salt'`;
  return salt;
}

/** The event without `keys`, and with the members of `added`. */
function without(raw: Concealable["raw"], keys: string[], added = {}) {
  const event = raw instanceof JsonText ? raw.toJSON() : raw;
  if (!isRecord(event)) return null;
  const kept = Object.entries(event).filter(([key]) => !keys.includes(key));
  return new JsonText({ ...Object.fromEntries(kept), ...added });
}

/**
 * Gives a function that takes the hidden parts out of one of `edits`. What alerts and counts need
 * of them stays: whether the edit was a revert, and which edits are by one person.
 */
export async function concealerFor(tx: Transaction, edits: Concealable[]) {
  const salt = await hiddenNameSalt(tx);
  const names = [...new Set(edits.flatMap((edit) => edit.user_text ?? []))];
  const hashed = await tx<{ name: string; hash: string }[]>`
    select name, hashtextextended(name, 0)::text as hash from unnest(${names}::text[]) as name`;
  const hashes = new Map(hashed.map(({ name, hash }) => [name, hash]));

  return <T extends Concealable>(edit: T, parts: HiddenParts): T => {
    const kept = { ...edit };
    if (parts.comment) {
      kept.purpose = edit.purpose ?? purposeOf(edit.comment);
      kept.comment = null;
      kept.comment_hidden = true;
      kept.raw = without(kept.raw, SUMMARY_KEYS);
    }
    if (parts.user && edit.user_text && !isHiddenName(edit.user_text)) {
      kept.user_text = hiddenName(edit.user_text, salt);
      kept.hidden_editor = hashes.get(edit.user_text);
      kept.raw = without(kept.raw, USER_KEYS, { user: kept.user_text });
    }
    return kept;
  };
}
