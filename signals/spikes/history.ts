import type { LoggedEvent } from "../../db/spikes/log.ts";
import type { WatchedEdit } from "../../db/spikes/pages.ts";
import { DAY, HOUR } from "../../shared/time/time.ts";
import { type Purpose, purposeOf } from "../../shared/domain/edit_purpose.ts";
import { personOf } from "../../shared/domain/people.ts";

/** A person who edits again after this long counts as a new arrival. */
export const VISIT = 3 * HOUR;

/** An edit, with what the edits around it reveal: whether it is a revert, and whether it was undone. */
export interface Act {
  edit: WatchedEdit;
  time: number;
  person: string;
  /** Whether it made the article, or was the first contribution after its move into article space. */
  created: boolean;
  /** `silent` is a revert that shows only in restoring the page's size. */
  purpose: Purpose | "silent" | null;
  /** The last edit that it undid. */
  undid: Act | null;
  undoneAt: number;
}

export function editorOf(edit: WatchedEdit): string {
  return edit.person ?? personOf(edit.user);
}

export function purposeOfEdit(edit: WatchedEdit): Purpose | null {
  return edit.purpose ?? purposeOf(edit.comment);
}

/** Marks the reverts among one subject's edits, and the edits that they undid. */
export function readHistory(edits: WatchedEdit[]): Act[] {
  // Each page's latest edits by one person, which is what a revert takes away.
  const runs = new Map<string, { acts: Act[]; bytes: number }>();
  return edits.map((edit) => {
    const act: Act = {
      edit,
      time: edit.time,
      person: editorOf(edit),
      created: edit.created,
      purpose: edit.created ? null : purposeOfEdit(edit),
      undid: null,
      undoneAt: Infinity,
    };
    const page = `${edit.wiki}:${edit.title}`;
    const run = runs.get(page);
    const last = run?.acts.at(-1);
    if (run && last && act.time - last.time <= DAY) {
      if (last.person === act.person) {
        run.acts.push(act);
        run.bytes += edit.bytes;
        return act;
      }
      // Changes of a byte or two cancel out by chance.
      const restoresSize = Math.abs(edit.bytes) > 2 &&
        (edit.bytes === -run.bytes || edit.bytes === -last.edit.bytes);
      if (restoresSize) act.purpose ??= "silent";
      if (act.purpose && act.purpose !== "housekeeping") {
        act.undid = last;
        for (const undone of run.acts) undone.undoneAt = act.time;
      }
    }
    runs.set(page, { acts: [act], bytes: edit.bytes });
    return act;
  });
}

export function isContribution(act: Act): boolean {
  return !act.edit.bot && act.purpose === null;
}

/** Each person's first contribution of a visit. */
export function arrivalsOf(history: Act[]): Act[] {
  const lastSeen = new Map<string, number>();
  return history.filter(isContribution).filter(({ person, time }) => {
    const away = time - (lastSeen.get(person) ?? -Infinity);
    lastSeen.set(person, time);
    return away > VISIT;
  });
}

/** A move into article space is a creation. The log names no mover, so the next contribution stands for it. */
export function markPublished(history: Act[], log: LoggedEvent[]): void {
  for (const { creates, time, wiki, article } of log) {
    const first = creates &&
      history.find((act) =>
        act.time >= time && isContribution(act) &&
        act.edit.wiki === wiki && act.edit.title === article
      );
    if (first && first.time - time <= HOUR) first.created = true;
  }
}
