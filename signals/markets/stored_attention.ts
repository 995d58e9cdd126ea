import {
  type CountQuery,
  hasEditsWithin,
  type IntervalCount,
  readCounts,
  readDistinctEditors,
  readMissedPeriods,
  readPartHours,
  readWorldActivity,
} from "../../db/counts/attention.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import { newsVolume } from "../../db/feeds/news_volume.ts";
import { LEAST_NEWS_COVERAGE, QUARTER } from "../../shared/domain/news.ts";
import { DAY, type Span } from "../../shared/time/time.ts";
import { coverageOf, recordedSpans } from "./coverage.ts";
import type { Measure } from "./question.ts";
import { type Step, STEP_LENGTHS } from "./timeline.ts";

/** Past this many edits, editors come from the hourly rollup, which stays fast. */
const MOST_EDITS_READ = 1_000_000;

export interface Counted {
  /** What was stored in each window; NaN where nothing was being recorded. */
  counts: number[];
  /** The share of each window in which edits or news were being recorded. */
  coverage: number[];
  /** Counts for a step of the usual length; NaN for a window with a gap. */
  rates: number[];
}

function periodOf({ from, to }: Span): { from: Date; to: Date } {
  return { from: new Date(from), to: new Date(to) };
}

/** Reads series of attention from the store, for windows within one period. */
export class StoredAttention {
  readonly #sql: Sql;
  readonly #step: Step;
  /** When edits were being recorded. */
  readonly recorded: Span[];
  /** Whether editors are distinct over a whole window, and not only within each hour. */
  readonly exactEditors: boolean;

  private constructor(sql: Sql, step: Step, recorded: Span[], exact: boolean) {
    this.#sql = sql;
    this.#step = step;
    this.recorded = recorded;
    this.exactEditors = exact;
  }

  static async open(
    sql: Sql,
    step: Step,
    period: Span,
  ): Promise<StoredAttention> {
    const unit = step === "minute" ? step : "hour";
    // The first window reaches back to the close before the period.
    const margin = step === "day" ? 14 * DAY : 2 * STEP_LENGTHS[step];
    const wider = periodOf({
      from: period.from - margin,
      to: period.to + margin,
    });
    const [active, missed, exact] = await Promise.all([
      readWorldActivity(sql, unit, wider),
      readMissedPeriods(sql),
      unit === "minute" || hasEditsWithin(sql, wider, MOST_EDITS_READ),
    ]);
    const gaps = missed.map(({ from, to }) => ({ from: +from, to: +to }));
    const recorded = recordedSpans(active, STEP_LENGTHS[unit], gaps);
    return new StoredAttention(sql, step, recorded, exact);
  }

  /** One series for each topic. The windows are in order, without overlaps. */
  async read(
    measure: Measure,
    country: string,
    topics: string[],
    windows: Span[],
  ): Promise<Counted[]> {
    if (measure === "news") return [await this.#news(country, windows)];
    const bounds = [...new Set(windows.flatMap(({ from, to }) => [from, to]))];
    const places = new Map(bounds.map((time, place) => [time, place]));
    const rows = await this.#edits(measure, { country, topics, bounds });
    const byTopic = Map.groupBy(rows, (row) => row.topic);
    const coverage = coverageOf(windows, this.recorded);
    return topics.map((topic) => {
      const sums = bounds.map(() => 0);
      for (const { interval, count } of byTopic.get(topic) ?? []) {
        if (interval >= 0) sums[interval]! += count ?? NaN;
      }
      const counts = windows.map(({ from }) => sums[places.get(from)!]!);
      return this.#counted(counts, coverage, windows, 1);
    });
  }

  async #edits(
    measure: Exclude<Measure, "news">,
    query: CountQuery,
  ): Promise<IntervalCount[]> {
    const sql = this.#sql;
    if (measure === "editors") {
      return this.exactEditors
        ? await readDistinctEditors(sql, query)
        : await readCounts(sql, "hour", measure, query);
    }
    const column = measure === "edits" ? measure : "human_edits";
    if (this.#step === "minute") {
      return await readCounts(sql, "minute", column, query);
    }
    return (await Promise.all([
      readCounts(sql, "hour", column, query),
      readPartHours(sql, column, query),
    ])).flat();
  }

  async #news(country: string, windows: Span[]): Promise<Counted> {
    const quarters = await newsVolume(this.#sql, {
      country,
      ...periodOf({ from: windows[0]?.from ?? 0, to: windows.at(-1)?.to ?? 0 }),
    });
    const counts = windows.map(() => 0);
    const coverage = windows.map(() => 0);
    let at = 0;
    for (const { time, events } of quarters) {
      while ((windows[at]?.to ?? Infinity) <= +time) at++;
      const window = windows[at];
      if (!window || +time < window.from) continue;
      counts[at]! += events;
      coverage[at]! += QUARTER / (window.to - window.from);
    }
    return this.#counted(counts, coverage, windows, LEAST_NEWS_COVERAGE);
  }

  #counted(
    counts: number[],
    coverage: number[],
    windows: Span[],
    enough: number,
  ): Counted {
    return {
      counts: counts.map((count, i) => count || coverage[i] ? count : NaN),
      coverage,
      rates: windows.map(({ from, to }, i) =>
        coverage[i]! >= enough
          ? counts[i]! * STEP_LENGTHS[this.#step] / ((to - from) * coverage[i]!)
          : NaN
      ),
    };
  }
}
