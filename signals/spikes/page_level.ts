import { DAY, HOUR, MINUTE } from "../../shared/time/time.ts";
import type { Coverage } from "./coverage.ts";
import { countBefore } from "./spans.ts";

/** How far back a normal level looks. */
export const MEMORY = 14 * DAY;
/**
 * Added to every normal rate, in people per millisecond: any edit draws a few more editors from
 * watchlists and recent changes.
 */
const FOLLOWERS = 0.3 / HOUR;
const AROUND = 90 * MINUTE;

/** The rate assumed for a page with little recorded history, as `people` arriving in `time`. */
const PRIORS = {
  crowded: { people: 2, time: 6 * MINUTE },
  sparse: { people: 1, time: 40 * MINUTE },
};

/** A subject's normal level before one moment. Rates are in people per millisecond. */
interface Level {
  /** The highest of its usual rates: overall, lately, at this hour, and on this weekday. */
  normal: number;
  /** Like `normal`, but higher while too little history has been recorded to trust it. */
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

  /** The mean rate over all of `MEMORY`, which a recent surge moves less than it moves `normal`. */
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
    // Two people are subtracted, since a stray visitor or two in a short sample shows no rhythm.
    const firm = ({ people, time }: Sample) =>
      rate({ people: Math.max(0, people - 2), time }, HOUR);
    const usual = Math.max(
      rate(all, MINUTE),
      firm(this.#sample(time - DAY, time)),
      firm(thisHour),
      // The same hours a week ago may have been a one-off surge, so they count by half.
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
