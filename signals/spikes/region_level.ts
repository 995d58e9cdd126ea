import { SLOT } from "../../db/spikes/regions.ts";
import { DAY, HOUR } from "../../shared/time/time.ts";

export const SLOTS_A_DAY = DAY / SLOT;
export const SLOTS_AN_HOUR = HOUR / SLOT;
export const BASELINE_DAYS = 14;
/** An hour can be judged once it has been watched on this many earlier days. */
export const LEARNING_DAYS = 2;
const RATIO_PRIOR = 20;
const LEAST_BURSTINESS = 0.005;
const FURTHEST = 2.5;
const SPREAD_ROUNDS = 4;

/** One earlier day of a region, by hour. */
interface PastDay {
  daysAgo: number;
  people: number[];
  /** How many slots of each hour were recorded. */
  slots: number[];
}

export interface HourLevel {
  /** People arriving per slot. */
  rate: number;
  /** The squared relative spread of that rate, from day to day and from having few days. */
  burstiness: number;
}

export function byHour(slots: ArrayLike<number>): number[] {
  const hours = new Array<number>(24).fill(0);
  for (let slot = 0; slot < slots.length; slot++) {
    const hour = Math.floor(slot / SLOTS_AN_HOUR);
    hours[hour] = (hours[hour] ?? 0) + (slots[slot] ?? 0);
  }
  return hours;
}

/** Observed over expected. Adding `RATIO_PRIOR` to both keeps the ratio of small counts near 1. */
export function smoothedRatio(observed: number, expected: number): number {
  return (observed + RATIO_PRIOR) / (expected + RATIO_PRIOR);
}

function likeness(day: number, daysAgo: number): number {
  const isWeekend = (time: number) => new Date(time).getUTCDay() % 6 === 0;
  if (daysAgo % 7 === 0) return 4;
  return isWeekend(day) === isWeekend(day - daysAgo * DAY) ? 2 : 1;
}

function sum<T>(items: T[], value: (item: T) => number): number {
  return items.reduce((total, item) => total + value(item), 0);
}

/**
 * The squared relative spread of counts beyond what chance gives. A few hours of an earlier story
 * would outweigh all the rest, so none counts as further out than `FURTHEST` deviations.
 */
function spreadOf(hours: { people: number; usual: number }[]): number {
  const scale = 1 + sum(hours, ({ usual }) => usual ** 2);
  let spread = 1;
  for (let round = 0; round < SPREAD_ROUNDS; round++) {
    const excess = sum(hours, ({ people, usual }) =>
      Math.min(
        (people - usual) ** 2,
        FURTHEST ** 2 * (1 + usual + spread * usual ** 2),
      ) - usual);
    spread = Math.max(0, excess / scale);
  }
  return spread;
}

/** A region's normal level in each hour of `day`; null for an hour that is still being learnt. */
export function regionLevels(
  day: number,
  past: PastDay[],
): (HourLevel | null)[] {
  const weights = past.map(({ daysAgo }) => likeness(day, daysAgo));
  const raw = Array.from(
    { length: 24 },
    (_, hour) =>
      past.map((earlier, index) => ({
        day: index,
        people: earlier.people[hour] ?? 0,
        slots: earlier.slots[hour] ?? 0,
        weight: weights[index] ?? 1,
      })).filter(({ slots }) => slots > 0),
  );
  const around = <T>(hours: T[][], hour: number) =>
    [23, 0, 1].flatMap((shift) => hours[(hour + shift) % 24] ?? []);

  // An earlier surge is capped at a busy hour's size, or it would raise the normal level and hide
  // the next one.
  const hours = raw.map((samples, hour) => {
    const rates = around(raw, hour).map((s) => s.people / s.slots).sort((
      a,
      b,
    ) => a - b);
    const median = rates[rates.length >> 1] ?? 0;
    return samples.map((sample) => {
      const usual = median * sample.slots;
      const most = 1.5 * usual + 3 * Math.sqrt(usual) + 3;
      return { ...sample, people: Math.min(sample.people, most) };
    });
  });
  const all = hours.flat();
  const allDay = sum(all, (s) => s.people) /
    Math.max(1, sum(all, (s) => s.slots));

  const fitted = hours.map((own, hour) => {
    const samples = [...own, ...around(hours, hour)];
    const rate = sum(samples, (s) => s.weight * s.people) /
      Math.max(1, sum(samples, (s) => s.weight * s.slots));
    return { own, rate, slots: sum(around(hours, hour), (s) => s.slots) };
  });
  // A whole day being high is allowed for when judging, so it is no part of the spread.
  const fits = fitted.flatMap(({ own, rate }) =>
    own.map(({ day, people, slots }) => ({ day, people, usual: rate * slots }))
  );
  const spread = LEAST_BURSTINESS + spreadOf(
    [...Map.groupBy(fits, (fit) => fit.day).values()].flatMap((own) => {
      const dayRatio = smoothedRatio(
        sum(own, (fit) => fit.people),
        sum(own, (fit) => fit.usual),
      );
      return own.map(({ people, usual }) => ({
        people,
        usual: dayRatio * usual,
      }));
    }),
  );

  return fitted.map(({ own, rate, slots }) => {
    if (own.length < LEARNING_DAYS) return null;
    const level = Math.max(rate, allDay / 3) + 1 / slots;
    const fewDays = Math.min(0.1, 1 / (level * slots));
    return { rate: level, burstiness: Math.min(spread, 1) + fewDays };
  });
}
