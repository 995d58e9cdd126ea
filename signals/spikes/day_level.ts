import { DAY, type Span } from "../../shared/time/time.ts";
import type { Coverage } from "./coverage.ts";
import type { Act } from "./history.ts";
import { countBefore } from "./spans.ts";

/** How far back the daily level looks. */
export const DAY_MEMORY = 28 * DAY;
/**
 * The level leaves out the last week, which the story may have raised. A young store has to leave
 * out less, but always has at least as many days as it leaves out.
 */
const DAYS_LEFT_OUT = [7, 4, 2, 1] as const;
/** Added to the people counted, since a short history may understate how busy a page is. */
const DOUBT = 2;

/** The people who edit a subject on an ordinary day, before a story has drawn more. */
export class DayLevel {
  #contributions: Act[];
  #times: number[];
  /** Each person once a day. */
  #visits: number[] = [];
  #coverage: Coverage;

  constructor(contributions: Act[], coverage: Coverage) {
    this.#contributions = contributions;
    this.#times = contributions.map((act) => act.time);
    this.#coverage = coverage;
    const lastDay = new Map<string, number>();
    for (const { person, time, undoneAt } of contributions) {
      const day = Math.floor(time / DAY);
      if (undoneAt - time <= DAY || lastDay.get(person) === day) continue;
      lastDay.set(person, day);
      this.#visits.push(time);
    }
  }

  /** No moment of the span has a lower level, whatever the store was watching. */
  floorDuring({ from, to }: Span): number {
    const leftOut = DAYS_LEFT_OUT[0] * DAY;
    const visits = countBefore(this.#visits, from - leftOut) -
      countBefore(this.#visits, to - DAY_MEMORY);
    return Math.max(0, visits) * DAY / (DAY_MEMORY - leftOut);
  }

  /** Null while the store is too young to tell a busy page from a story. */
  before(time: number): number | null {
    const from = time - DAY_MEMORY;
    const crowded = this.#coverage.isCrowded(time);
    // Nobody edited an article before it was created, whether or not the store was watching.
    const isNew = this.#contributions[countBefore(this.#times, from)]?.created;
    for (const leftOut of DAYS_LEFT_OUT) {
      const to = time - leftOut * DAY;
      const days =
        (isNew ? to - from : this.#coverage.watched(from, to, crowded)) / DAY;
      if (days < leftOut) continue;
      const visits = countBefore(this.#visits, to) -
        countBefore(this.#visits, from);
      return (visits + DOUBT) / days;
    }
    return null;
  }
}
