import { DAY, HOUR, MINUTE } from "../../shared/time/time.ts";
import type { Coverage } from "./coverage.ts";
import { countBefore } from "./spans.ts";

/** How far back a normal level looks. */
export const MEMORY = 14 * DAY;
/** Any edit draws a few others, from watchlists and recent changes. People a millisecond. */
const FOLLOWERS = 0.3 / HOUR;
const AROUND = 90 * MINUTE;

/** What is assumed of a page not yet watched: so many people in so much time. */
const PRIORS = {
  crowded: { people: 2, time: 6 * MINUTE },
  sparse: { people: 1, time: 40 * MINUTE },
};

/** A subject's level before one moment. Rates are in people a millisecond. */
interface Level {
  /** The highest of its usual rates: overall, lately, at this hour, and on this weekday. */
  normal: number;
  /** Higher while the page may be busier than it has had time to show. */
  cautious: number;
  watched: number;
}

export class PageLevels {
  #times: number[];
  #coverage: Coverage;
  #crowded: boolean;
  #known = new Map<number, Level>();

  constructor(arrivalTimes: number[], coverage: Coverage, crowded: boolean) {
    this.#crowded = crowded;
    this.#times = arrivalTimes;
    this.#coverage = coverage;
  }

  before(time: number): Level {
    const level = this.#known.get(time) ?? this.#measure(time);
    this.#known.set(time, level);
    return level;
  }

  /** The plain mean, which a story moves least. */
  meanBefore(time: number): number {
    return FOLLOWERS + rate(this.#sample(time - MEMORY, time), MINUTE);
  }

  #sample(from: number, to: number): Sample {
    return {
      people: countBefore(this.#times, to) - countBefore(this.#times, from),
      time: this.#coverage.watched(from, to, this.#crowded),
    };
  }

  #measure(time: number): Level {
    const all = this.#sample(time - MEMORY, time);
    const daysAgo = (days: number) =>
      this.#sample(time - days * DAY - AROUND, time - days * DAY + AROUND);
    const thisHour = { people: 0, time: 0 };
    for (let days = 1; days * DAY < MEMORY; days++) {
      const sample = daysAgo(days);
      thisHour.people += sample.people;
      thisHour.time += sample.time;
    }
    // A stray visitor or two in a short sample says nothing of a rhythm.
    const firm = ({ people, time }: Sample) =>
      rate({ people: Math.max(0, people - 2), time }, HOUR);
    const usual = Math.max(
      rate(all, MINUTE),
      firm(this.#sample(time - DAY, time)),
      firm(thisHour),
      // One week's surge may have been a story, so it counts by half.
      firm(daysAgo(7)) / 2,
    );
    const prior = PRIORS[this.#crowded ? "crowded" : "sparse"];
    const doubt = (prior.people + Math.sqrt(all.people)) /
      (prior.time + all.time);
    return {
      normal: usual + FOLLOWERS,
      cautious: usual + Math.max(FOLLOWERS, doubt),
      watched: all.time,
    };
  }
}

interface Sample {
  people: number;
  time: number;
}

function rate({ people, time }: Sample, atLeast: number): number {
  return people / Math.max(time, atLeast);
}
