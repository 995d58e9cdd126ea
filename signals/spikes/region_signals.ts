import { type Region, SLOT } from "../../db/spikes/regions.ts";
import { DAY } from "../../shared/time/time.ts";
import type { Signal } from "./episodes.ts";
import { type RegionDays, WORLD } from "./region_days.ts";
import { SLOTS_A_DAY, SLOTS_AN_HOUR, smoothedRatio } from "./region_level.ts";
import { surprise } from "./surprise.ts";

/** In slots: five minutes to two hours. */
const WINDOWS = [1, 2, 3, 4, 5, 6, 9, 12, 18, 24];
const LONGEST = 24;
/** The slots before a window that show how busy the day is, and how far that may move the normal level. */
const DAY_RATIO = { slots: 48, least: 0.8, most: 1.5 };
const EARLIER = LONGEST + DAY_RATIO.slots;
const RECENT = 6;
export const FEWEST_ARRIVALS = 8;
const LEAST_RISE = 1.4;
/**
 * Taken off the threshold: there are far fewer regions than pages, so fewer chances of a false
 * alert.
 */
const FEWER_TESTS = 1.5;
/** The score of the last half hour that keeps an alert open. */
const STILL_ACTIVE = 4;

export interface RegionSignal extends Signal {
  region: Region;
  burstiness: number;
}

/** Running totals over the day and the hours before it, so that any window is one subtraction. */
function totals(value: (day: number, slot: number) => number, day: number) {
  const sums = new Float64Array(EARLIER + SLOTS_A_DAY + 1);
  for (let slot = -EARLIER; slot < SLOTS_A_DAY; slot++) {
    sums[slot + EARLIER + 1] = (sums[slot + EARLIER] ?? 0) +
      (slot < 0 ? value(day - DAY, slot + SLOTS_A_DAY) : value(day, slot));
  }
  return (last: number, length: number) =>
    (sums[last + EARLIER + 1] ?? 0) - (sums[last + EARLIER + 1 - length] ?? 0);
}

function observedIn(days: RegionDays, region: Region, day: number) {
  const [today, before] = [day, day - DAY].map((d) => days.people(region, d));
  return totals((d, slot) => (d === day ? today : before)?.[slot] ?? 0, day);
}

/** Nothing is expected during a gap in the data. */
function expectedIn(days: RegionDays, region: Region, day: number) {
  const [today, before] = [day, day - DAY].map((d) => ({
    levels: days.levels(region, d),
    world: days.people(WORLD, d),
  }));
  return totals((d, slot) => {
    const own = d === day ? today : before;
    const hour = Math.floor(slot / SLOTS_AN_HOUR);
    const level = own?.levels[hour] ?? today?.levels[hour];
    return own?.world?.[slot] ? level?.rate ?? 0 : 0;
  }, day);
}

/** One region's signals at the ends of a day's slots, from the time `from` on. */
export function* regionSignals(
  days: RegionDays,
  region: Region,
  { day, from }: { day: number; from: number },
  threshold: number,
): Generator<RegionSignal> {
  const observed = observedIn(days, region, day);
  const slots = Array.from({ length: SLOTS_A_DAY }, (_, slot) => slot).filter((
    slot,
  ) =>
    day + (slot + 1) * SLOT >= from && observed(slot, 1) > 0 &&
    observed(slot, LONGEST) >= FEWEST_ARRIVALS
  );
  if (slots.length === 0) return;
  const expected = expectedIn(days, region, day);
  const [world, country] = [WORLD, { ...region, topic: "all" }].map((
    whole,
  ) => ({
    observed: observedIn(days, whole, day),
    expected: expectedIn(days, whole, day),
  }));
  if (!world || !country) return;

  for (const slot of slots) {
    const hours = days.levels(region, day);
    const level = hours[Math.floor(slot / SLOTS_AN_HOUR)];
    if (!level) continue;
    const time = day + (slot + 1) * SLOT;
    const windows = WINDOWS.map((length) => {
      // When all other countries rise too, as after a gap, this one is not the news.
      const elsewhere = (side: "observed" | "expected") =>
        Math.max(0, world[side](slot, length) - country[side](slot, length));
      const worldRatio = smoothedRatio(
        elsewhere("observed"),
        elsewhere("expected"),
      );
      const dayRatio = smoothedRatio(
        observed(slot - length, DAY_RATIO.slots),
        expected(slot - length, DAY_RATIO.slots),
      );
      const people = observed(slot, length);
      const normal = Math.max(
        DAY_RATIO.least,
        worldRatio,
        Math.min(dayRatio, DAY_RATIO.most),
      ) *
        Math.max(expected(slot, length), level.rate * length / 2);
      return {
        since: time - length * SLOT,
        observed: people,
        expected: normal,
        score: people >= LEAST_RISE * normal
          ? surprise(people, normal, level.burstiness)
          : 0,
      };
    });
    // A long window stays high for a while after its story is over.
    const recent = windows.filter(({ since }) => time - since <= RECENT * SLOT);
    if (recent.every(({ score }) => score < STILL_ACTIVE)) continue;
    const best = windows.reduce((a, b) => b.score > a.score ? b : a);
    const raises = best.score >= threshold - FEWER_TESTS &&
      best.observed >= FEWEST_ARRIVALS;
    if (!raises && (recent.at(-1)?.score ?? 0) < STILL_ACTIVE) continue;
    yield { ...best, time, raises, region, burstiness: level.burstiness };
  }
}
