import { isLoggedOut } from "../../shared/domain/people.ts";
import { HOUR, MINUTE, SECOND, type Span } from "../../shared/time/time.ts";
import type { Coverage } from "./coverage.ts";
import { QUIET, type Signal } from "./episodes.ts";
import type { Act } from "./history.ts";
import { PageLevels } from "./page_level.ts";
import { countBefore } from "./spans.ts";
import { surprise } from "./surprise.ts";

export const FEWEST_PEOPLE = 4;
const LONGEST_WINDOW = 2 * HOUR;
/**
 * A window grows to at most this many people, which bounds the work per edit and is plenty to judge
 * by.
 */
const MOST_PEOPLE = 300;
/** A window may be longer than this only if as much time was recorded before it. */
const COLD_WINDOW = 30 * MINUTE;
/**
 * Added to each window's length: an edit takes time to make, so a few in one second mean no more
 * than in thirty.
 */
const TYPING = 30 * SECOND;
const PATROL_DELAY = 5 * MINUTE;
const BURSTINESS = 1 / 12;
/**
 * A new article needs more people, since patrollers visit every one. It then gets `logOdds` added
 * to its score, since new articles are far more often news than old ones.
 */
const NEW_ARTICLE = {
  fewestPeople: 5,
  youngFor: HOUR,
  logOdds: 6.5,
  quieterThan: 0.6 / HOUR,
};
const STILL_ACTIVE = { people: 3, timesNormal: 3 };

export interface PageSignal extends Signal {
  decidedBy: Act;
  newArticle: boolean;
  /** The normal rate, in people per millisecond. */
  normal: number;
}

/**
 * How many people to discount as vandals and their reverters. `pairs` counts logged-out edits
 * quickly followed by a logged-in one: real news has a few by chance, but vandalism has little
 * else.
 */
function hiddenByPatrol(people: number, pairs: number): number {
  return 1 + Math.max(Math.min(pairs, 1), 4 * pairs - people);
}

export function looksPatrolled(act: Act, next: Act | undefined): boolean {
  return next !== undefined && next.time - act.time <= PATROL_DELAY &&
    isLoggedOut(act.edit.user) && !isLoggedOut(next.edit.user);
}

/**
 * Tests, at each arrival, every earlier one as the start of a surge, as Poisson-FOCuS does.
 * A signal depends on no later edit, which is why a replay agrees with a live run.
 */
export function* pageSignals(
  arrivals: Act[],
  coverage: Coverage,
  span: Span,
  threshold: number,
): Generator<PageSignal> {
  const times = arrivals.map((act) => act.time);
  const inCrowd = new PageLevels(times, coverage, true);
  const alone = new PageLevels(times, coverage, false);
  const creations = arrivals.filter((a) => a.created).map((a) => a.time);
  const isYoung = (time: number) =>
    countBefore(creations, time + 1) >
      countBefore(creations, time - NEW_ARTICLE.youngFor);

  for (let end = countBefore(times, span.from); end < times.length; end++) {
    const decidedBy = arrivals[end];
    if (!decidedBy || decidedBy.time > span.to) return;
    const { time } = decidedBy;
    const levels = coverage.isCrowded(time) ? inCrowd : alone;
    let best = {
      since: time,
      score: 0,
      observed: 0,
      expected: 0,
      newArticle: false,
      normal: 0,
    };
    let [people, lately, patrolled, readable] = [0, 0, 0, false];

    for (let start = end; start >= 0 && people < MOST_PEOPLE; start--) {
      const first = arrivals[start];
      if (!first || time - first.time > LONGEST_WINDOW) break;
      if (first.undoneAt <= time && !first.created) continue;
      const length = time - first.time;
      people++;
      if (length <= QUIET) lately++;
      if (start < end && looksPatrolled(first, arrivals[start + 1])) {
        patrolled++;
      }
      readable ||= !first.edit.bare;
      if (people < FEWEST_PEOPLE) continue;
      if (people < NEW_ARTICLE.fewestPeople && isYoung(first.time)) continue;

      const { normal, cautious, watched } = levels.before(first.time);
      // One more translation of a subject that is already being edited is no new article.
      const newArticle = first.created && normal < NEW_ARTICLE.quieterThan;
      if (!newArticle && length > Math.max(COLD_WINDOW, watched)) continue;
      const rate = newArticle ? normal : cautious;
      const expected = rate * (length + TYPING);
      // The first person only opens the window. Without summaries or sizes, reverts can only be guessed.
      const counted = people - 1 -
        (readable || newArticle ? 0 : hiddenByPatrol(people, patrolled));
      const score = surprise(counted, expected, BURSTINESS) +
        (newArticle ? NEW_ARTICLE.logOdds : 0);
      if (score > best.score) {
        best = {
          since: first.time,
          score,
          observed: people,
          expected,
          newArticle,
          normal: rate,
        };
      }
    }

    const raises = best.score >= threshold;
    const isActive = () =>
      lately >= STILL_ACTIVE.people &&
      lately >=
        STILL_ACTIVE.timesNormal * QUIET * levels.meanBefore(time - QUIET);
    if (raises || isActive()) yield { ...best, time, raises, decidedBy };
  }
}
