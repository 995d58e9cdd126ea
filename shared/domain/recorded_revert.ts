import { type Edit, isRecord, type RawEvent } from "./edit.ts";
import { type Purpose, purposeOf } from "./edit_purpose.ts";
import { isLoggedOut } from "./people.ts";

/**
 * The kind of revert that an event says its edit is, as those of `mediawiki.page_change.v1` do.
 * Null where the summary says it already, since that also tells the repair of vandalism.
 */
export function recordedRevert(
  { edit, event }: { edit: Edit; event: RawEvent },
): Purpose | null {
  if (!isRecord(event.revert)) return null;
  const said = purposeOf(edit.comment);
  if (said && said !== "housekeeping") return null;
  const { method } = event.revert;
  if (method === "rollback") return "rollback";
  // A vandal who puts the same text back makes a manual revert too, and is no side in a dispute.
  return method === "manual" && isLoggedOut(edit.user_text) ? null : "revert";
}
