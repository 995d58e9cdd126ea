// Who made a row of `wm_edit`, for counting people. `user_text` would count someone twice when
// their name is hidden on some of their edits. Both are null for an edit without a name.

/** SQL for a bigint. */
export const EDITOR = "coalesce(hidden_editor, hashtextextended(user_text, 0))";

/** SQL for an integer, as `hashtext(user_text)` gives it: the low half of `EDITOR`. */
export const SHORT_EDITOR =
  "coalesce(hidden_editor::bit(32)::integer, hashtext(user_text))";
