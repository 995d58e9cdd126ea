import { isLoggedOut } from "../../shared/domain/people.ts";
import { HOUR, type Span } from "../../shared/time/time.ts";
import { type Act, VISIT } from "./history.ts";
import type { PageSignal } from "./page_signals.ts";
import { countBefore } from "./spans.ts";
import { surprise } from "./surprise.ts";

/**
 * A dispute needs this many reverts of reverts, so four reverts in all: one more than Wikipedia
 * allows one person.
 */
const FEWEST_ANSWERS = 3;
/**
 * A nominal normal rate, in reverts per millisecond, that puts the scores of disputes on the scale
 * of other alerts.
 */
const NORMAL = 0.02 / HOUR;

/** Whether an edit is one side's revert in an argument, rather than vandalism or its repair. */
export function isContested(act: Act): boolean {
  if (act.edit.bot) return false;
  if (act.purpose === "revert" || act.purpose === "rollback") return true;
  // A vandal who puts the same text back also restores a size.
  return act.purpose === "silent" && !isLoggedOut(act.edit.user) &&
    act.undid?.purpose !== "rollback" && act.undid?.purpose !== "cleanup" &&
    !act.undid?.edit.bot;
}

/** A signal at each revert of another person's revert. */
export function* disputeSignals(
  history: Act[],
  span: Span,
): Generator<PageSignal> {
  const answers = history.filter((act) =>
    act.undid && isContested(act) && isContested(act.undid) &&
    act.time - act.undid.time <= VISIT
  );
  const times = answers.map((act) => act.time);
  for (const [index, decidedBy] of answers.entries()) {
    const { time } = decidedBy;
    if (time < span.from || time > span.to) continue;
    const recent = answers.slice(countBefore(times, time - VISIT), index + 1);
    const since = recent[0]?.undid?.time ?? time;
    const observed = recent.length + 1;
    const expected = NORMAL * Math.max(time - since, HOUR);
    // Patrollers who clean up one after another each revert once.
    const sides = new Set(recent.map((act) => act.person));
    const comesBack = sides.size < recent.length ||
      sides.has(recent[0]?.undid?.person ?? "");
    const argued = recent.some((act) => act.purpose !== "rollback");
    yield {
      time,
      raises: recent.length >= FEWEST_ANSWERS && sides.size >= 2 &&
        (comesBack || argued && recent.length > FEWEST_ANSWERS),
      since,
      score: surprise(observed, expected, 1 / 12),
      observed,
      expected,
      decidedBy,
      newArticle: false,
      normal: NORMAL,
    };
  }
}
