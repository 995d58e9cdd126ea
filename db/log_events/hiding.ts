import type { HiddenParts } from "../../shared/domain/log_event.ts";
import type { Concealable } from "./conceal.ts";

/** A stored edit, as it is before it is hidden. */
export type EditToHide = Concealable & { meta_id: string; dt: Date };

/** What is to be hidden on one wiki. */
export interface Hiding {
  wiki: string;
  parts: HiddenParts;
  revisions: number[];
  /** The stored edits among the revisions, and any that were recorded without a revision's id. */
  edits: EditToHide[];
  /** When a whole page was deleted. With its title, what is left of it beside the edits goes too. */
  deleted?: { title: string | null; dt: string };
}

/** SQL for the members of `EditToHide`. */
export const HIDEABLE =
  "meta_id, dt, comment, user_text, raw, purpose, comment_hidden, hidden_editor";
