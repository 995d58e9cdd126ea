import type { WatchedEdit } from "../../db/spikes/pages.ts";
import { DAY, HOUR } from "../../shared/time/time.ts";
import { type Purpose, purposeOf } from "../../shared/domain/edit_purpose.ts";

/** A person who edits again after this long counts as a new arrival. */
export const VISIT = 3 * HOUR;

/** An edit, with what the edits around it reveal: whether it is a revert, and whether it was undone. */
export interface Act {
  edit: WatchedEdit;
  time: number;
  person: string;
  /** `silent` is a revert that shows only in restoring the page's size. */
  purpose: Purpose | "silent" | null;
  /** The last edit that it undid. */
  undid: Act | null;
  undoneAt: number;
}

const IPV6_NETWORK =
  /^((?:[\da-f]{1,4}:){4})(?!0+:)(?:[\da-f]{1,4}:){3}[\da-f]{1,4}$/i;
const LOGGED_OUT = /^(?:~\d{4}-|\d+\.\d+\.\d+\.\d+$|[\da-f]*:[\da-f:]+$|$)/i;

/** One household's IPv6 addresses change all the time within their /64. */
export function personOf({ user }: WatchedEdit): string {
  return IPV6_NETWORK.exec(user ?? "")?.[1] ?? user ?? "";
}

export function isLoggedOut({ edit }: Act): boolean {
  return LOGGED_OUT.test(edit.user ?? "");
}

/** Marks the reverts among one subject's edits, and the edits that they undid. */
export function readHistory(edits: WatchedEdit[]): Act[] {
  // Each page's latest edits by one person, which is what a revert takes away.
  const runs = new Map<string, { acts: Act[]; bytes: number }>();
  return edits.map((edit) => {
    const act: Act = {
      edit,
      time: edit.time,
      person: personOf(edit),
      purpose: edit.created ? null : purposeOf(edit.comment),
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
