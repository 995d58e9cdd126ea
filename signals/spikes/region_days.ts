import type { Queryable } from "../../db/postgres/snapshot.ts";
import {
  readRegionDays,
  type Region,
  type RegionDay,
} from "../../db/spikes/regions.ts";
import { DAY } from "../../shared/time/time.ts";
import {
  BASELINE_DAYS,
  byHour,
  type HourLevel,
  regionLevels,
} from "./region_level.ts";

/** The sum over all countries. A slot in which it is zero is a gap in the data. */
export const WORLD: Region = { country_code: "*", topic: "all" };

export function keyOf({ country_code, topic }: Region): string {
  return `${country_code} ${topic}`;
}

interface Day {
  regions: Map<string, RegionDay & { hours?: number[] }>;
  watchedSlots: number[];
  levels: Map<string, (HourLevel | null)[]>;
}

/** The counts of the fortnight before a moving day, and the normal levels that follow from them. */
export class RegionDays {
  #days = new Map<number, Day>();
  #loadedTo = -Infinity;

  /** Makes `day` and the day before it ready to be judged. Days must come in order. */
  async moveTo(sql: Queryable, day: number, only?: Region): Promise<void> {
    const oldest = day - (BASELINE_DAYS + 1) * DAY;
    const from = Math.max(oldest, this.#loadedTo + DAY);
    const rows = await readRegionDays(sql, { from, to: day }, only);
    this.#loadedTo = day;
    for (const held of this.#days.keys()) {
      if (held < oldest) this.#days.delete(held);
    }
    for (const [start, own] of Map.groupBy(rows, (row) => row.day)) {
      const regions = new Map(own.map((row) => [keyOf(row), row]));
      const world = regions.get(keyOf(WORLD))?.people ?? new Uint16Array();
      const watchedSlots = byHour(world.map(Math.sign));
      this.#days.set(start, { regions, watchedSlots, levels: new Map() });
    }
  }

  regionsOn(day: number): Region[] {
    return [...this.#days.get(day)?.regions.values() ?? []];
  }

  people(region: Region, day: number): Uint16Array | undefined {
    return this.#days.get(day)?.regions.get(keyOf(region))?.people;
  }

  levels(region: Region, day: number): (HourLevel | null)[] {
    const key = keyOf(region);
    const known = this.#days.get(day)?.levels;
    const levels = known?.get(key) ?? regionLevels(
      day,
      Array.from({ length: BASELINE_DAYS }, (_, index) => index + 1).flatMap(
        (daysAgo) => {
          const earlier = this.#days.get(day - daysAgo * DAY);
          if (!earlier) return [];
          const row = earlier.regions.get(key);
          const people = row ? row.hours ??= byHour(row.people) : [];
          return [{ daysAgo, people, slots: earlier.watchedSlots }];
        },
      ),
    );
    known?.set(key, levels);
    return levels;
  }
}
