// The counts that retention would have left of the edits before `editsFrom`.
import type { CountedDay } from "../../shared/domain/counted_day.ts";
import { DAY, HOUR, MINUTE } from "../../shared/time/time.ts";
import type { Page } from "../../shared/domain/wikis.ts";
import { BOT_SHARE } from "./events.ts";
import { rhythm } from "./generator.ts";
import { editsOfVisit, mood, POPULATION } from "./population.ts";
import { below, poisson, seeded } from "./random.ts";
import { type DemoCalendar, isWithin } from "./calendar.ts";
import type { PlannedEdit } from "./visits.ts";

/** Where the pipeline files a page's edits. The main country comes first. */
export interface Filing {
  countries: string[];
  topics: string[];
}

const SLOT = 5 * MINUTE;

/** What `articleEdit` adds and removes, on average. */
export const BYTES_AN_EDIT = { added: 55, removed: 24 };

export class Rollups {
  #calendar: DemoCalendar;
  #filingOf: (page: Page) => Filing;
  /** Pages with the same countries and topics, whose visits can be drawn together. */
  #groups: { filing: Filing; country: string | null; visitsAnHour: number }[];

  constructor(calendar: DemoCalendar, filingOf: (page: Page) => Filing) {
    this.#calendar = calendar;
    this.#filingOf = filingOf;
    const pages = POPULATION.flatMap(({ subject, visitsAnHour }) =>
      subject.pages.map((page) => ({
        filing: filingOf(page),
        country: subject.country,
        visitsAnHour: visitsAnHour / subject.pages.length,
      }))
    );
    const groups = Map.groupBy(
      pages,
      ({ filing, country }) => JSON.stringify([filing, country]),
    );
    this.#groups = [...groups.values()].map((group) => ({
      ...group[0]!,
      visitsAnHour: group.reduce((sum, page) => sum + page.visitsAnHour, 0),
    }));
  }

  /** Counts a day's ordinary edits up to `editsFrom`, and those of `stories` that fall in it. */
  countDay(
    day: number,
    stories: PlannedEdit[],
    withArrivals: boolean,
  ): CountedDay[] {
    const { seed, gap, editsFrom } = this.#calendar;
    const random = seeded(`${seed} counts ${day}`);
    const tally = new Tally(day, withArrivals);
    const hours = Array.from({ length: 24 }, (_, hour) => day + hour * HOUR)
      .filter((hour) => hour < editsFrom && !isWithin(hour, gap));
    for (const { filing, country, visitsAnHour } of this.#groups) {
      const cells = tally.cellsOf(filing);
      const pace = visitsAnHour * mood(seed, country, day);
      for (const hour of hours) {
        const visits = poisson(random, pace * rhythm(hour + HOUR / 2));
        if (visits === 0) continue;
        const counts = { edits: 0, human_edits: 0, editors: 0 };
        for (let visit = 0; visit < visits; visit++) {
          const edits = editsOfVisit(random);
          counts.edits += edits;
          if (random() < BOT_SHARE) continue;
          counts.human_edits += edits;
          counts.editors++;
          if (withArrivals) tally.arrive(cells, hour + below(random, HOUR));
        }
        tally.add(cells, hour, counts);
      }
    }
    const own = stories.filter(({ time }) => time >= day && time < day + DAY);
    for (const edits of Map.groupBy(own, ({ editor }) => editor).values()) {
      for (const [index, { page, time }] of edits.entries()) {
        const cells = tally.cellsOf(this.#filingOf(page));
        tally.add(cells, time, { edits: 1, human_edits: 1, editors: +!index });
        if (index === 0) tally.arrive(cells, time);
      }
    }
    return tally.rows();
  }
}

interface Cells {
  counted: CountedDay[];
  /**
   * The rows that count an editor's arrival: the main country's and the
   * world's, or none for a page without a country.
   */
  arrivedIn: CountedDay[];
}

class Tally {
  #day: number;
  #withArrivals: boolean;
  #rows = new Map<string, CountedDay>();

  constructor(day: number, withArrivals: boolean) {
    this.#day = day;
    this.#withArrivals = withArrivals;
  }

  cellsOf({ countries, topics }: Filing): Cells {
    const rowsOf = (country: string) =>
      ["all", ...topics].map((topic) => this.#row(country, topic));
    const [main] = countries;
    const arrivedIn = main && this.#withArrivals
      ? [...rowsOf(main), this.#row("*", "all")]
      : [];
    for (const row of arrivedIn) row.arrivals ??= new Uint16Array(DAY / SLOT);
    return { counted: [...countries, "*"].flatMap(rowsOf), arrivedIn };
  }

  add(
    { counted }: Cells,
    time: number,
    counts: Record<"edits" | "human_edits" | "editors", number>,
  ): void {
    const hour = Math.floor((time - this.#day) / HOUR);
    for (const row of counted) {
      row.edits[hour]! += counts.edits;
      row.human_edits[hour]! += counts.human_edits;
      row.editors[hour]! += counts.editors;
    }
  }

  arrive({ arrivedIn }: Cells, time: number): void {
    const slot = Math.floor((time - this.#day) / SLOT);
    for (const { arrivals } of arrivedIn) arrivals![slot]!++;
  }

  rows(): CountedDay[] {
    return [...this.#rows.values()].filter(({ edits }) => edits.some(Boolean));
  }

  #row(country_code: string, topic: string): CountedDay {
    const key = `${country_code} ${topic}`;
    const hours = () => Array<number>(24).fill(0);
    const row = this.#rows.get(key) ?? {
      day: this.#day,
      country_code,
      topic,
      edits: hours(),
      human_edits: hours(),
      editors: hours(),
    };
    this.#rows.set(key, row);
    return row;
  }
}
