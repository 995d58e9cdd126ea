import type { LoggedEvent } from "../../db/spikes/log.ts";
import { DAY, HOUR, type Span } from "../../shared/time/time.ts";
import type { Coverage } from "./coverage.ts";
import { DayCrowd } from "./day_crowd.ts";
import { DAY_MEMORY, DayLevel } from "./day_level.ts";
import { type Act, arrivalsOf, isContribution } from "./history.ts";
import { looksPatrolled, type PageSignal } from "./page_signals.ts";
import { countBefore } from "./spans.ts";
import { surprise } from "./surprise.ts";

/** However quiet an article is, this many people in a day would be no surprise. */
const LOWEST_LEVEL = 1.35;
/** Chance evens out over a day, so this is lower than for a sudden surge. */
const BURSTINESS = 1 / 20;
/** No other evidence makes a story of fewer people. */
export const FEWEST_IN_A_DAY = 6;
/** Protection keeps people out, so it stands for some of them until the level has caught up. */
export const PROTECTION = { people: 4, lasts: 7 * DAY };
/** Crowds this long ago are an earlier part of the story, which today's has to outgrow. */
export const EARLIER = { from: 14 * DAY, to: 2 * DAY };
/** How many times the earlier crowd it takes to alert again. */
const ESCALATION = 2;
/** How long an edit affects later signals. */
export const BUILDING_MEMORY = DAY_MEMORY + EARLIER.from + HOUR;

export interface BuildingSignal extends PageSignal {
  pace: "building";
  /** The largest crowd of the story's earlier part, or 0 if it has none. */
  earlier: number;
}

/** The people in a day that a quiet article needs, without other evidence. */
export function crowdNeeded(threshold: number): number {
  let people = FEWEST_IN_A_DAY;
  while (surprise(people, LOWEST_LEVEL, BURSTINESS) < threshold) people++;
  return people;
}

/** Without summaries or sizes, a likely vandal and their reverter count as one person. */
export function contributionsOf(history: Act[]): Act[] {
  return history.filter((act, index) => {
    const before = history[index - 1];
    const mayRevert = before?.edit.bare && act.edit.bare &&
      before.edit.wiki === act.edit.wiki && looksPatrolled(before, act);
    return isContribution(act) && !mayRevert;
  });
}

function keepsPeopleOut({ action, level }: LoggedEvent): boolean {
  return action === "protect" && level !== null;
}

function isProtected(log: LoggedEvent[], time: number): boolean {
  const latest = new Map<string, LoggedEvent>();
  for (const event of log) {
    if (event.time > time || event.time < time - PROTECTION.lasts) continue;
    if (event.action.endsWith("protect")) latest.set(event.wiki, event);
  }
  return latest.values().some(keepsPeopleOut);
}

/** The largest unusual crowd of each hour, from which to tell whether a story has grown. */
class Peaks {
  #byHour = new Map<number, number>();
  #earlier = { hour: NaN, people: 0 };

  note(time: number, people: number): void {
    const hour = Math.floor(time / HOUR);
    this.#byHour.set(hour, Math.max(people, this.#byHour.get(hour) ?? 0));
  }

  earlierThan(time: number): number {
    const hour = Math.floor(time / HOUR);
    if (hour !== this.#earlier.hour) {
      let people = 0;
      for (let ago = EARLIER.to; ago <= EARLIER.from; ago += HOUR) {
        people = Math.max(people, this.#byHour.get(hour - ago / HOUR) ?? 0);
      }
      this.#earlier = { hour, people };
    }
    return this.#earlier.people;
  }
}

/**
 * A signal at each arrival or protection at which the last day's people far exceed the daily level.
 * Like a sudden one, it depends on no later edit. `floor` is what the level is known to reach, where
 * `history` is too short to show it.
 */
export function* buildingSignals(
  history: Act[],
  log: LoggedEvent[],
  coverage: Coverage,
  span: Span,
  threshold: number,
  floor = 0,
): Generator<BuildingSignal> {
  const contributions = contributionsOf(history);
  const times = contributions.map((act) => act.time);
  const moments = [...arrivalsOf(contributions), ...log.filter(keepsPeopleOut)]
    .map(({ time }) => time).sort((a, b) => a - b);
  const crowd = new DayCrowd(contributions);
  const levels = new DayLevel(contributions, coverage);
  const peaks = new Peaks();

  for (const time of moments) {
    if (time > span.to) return;
    crowd.moveTo(time);
    const { people, founders } = crowd;
    const level = people < FEWEST_IN_A_DAY ? null : levels.before(time);
    if (level === null) continue;
    // About the larger of the two, without a sharp bend between quiet articles and busy ones.
    const expected = Math.hypot(Math.max(level, floor), LOWEST_LEVEL);
    // Whoever takes the story to one more language counts twice.
    const weight = people + Math.max(0, founders - 1) +
      (isProtected(log, time) ? PROTECTION.people : 0);
    const score = surprise(weight, expected, BURSTINESS);
    if (score < threshold) continue;
    peaks.note(time, people);
    const first = contributions[countBefore(times, time - DAY + 1)];
    const decidedBy = contributions[countBefore(times, time + 1) - 1];
    if (time < span.from || !first || !decidedBy) continue;
    const earlier = peaks.earlierThan(time);
    yield {
      pace: "building",
      time,
      raises: people >= ESCALATION * earlier,
      earlier,
      since: first.time,
      score,
      observed: people,
      expected: expected * (time - first.time) / DAY,
      decidedBy,
      newArticle: first.created && founders === 1 && level < LOWEST_LEVEL,
      normal: expected / DAY,
    };
  }
}
