import type { Sql } from "../../../db/postgres/connect.ts";
import {
  type Piece,
  readTotals,
  readWatchedHours,
  type Slice,
  type Total,
  UNITS,
} from "../../../db/counts/period_counts.ts";
import { DAY, floorTo, HOUR, type Span } from "../../../shared/time/time.ts";
import {
  type Level,
  type Normal,
  NORMAL_WITHOUT_EDITS,
} from "../../client/overview.ts";

const LEAST_SAMPLES = 2;
const LEAST_WATCHED = 0.9;

/** By `country topic`. */
export type Normals = Map<string, Normal>;

const keyOf = ({ country_code, topic }: Total) => `${country_code} ${topic}`;

/** The rows of some topics, as one topic that is named by them all, such as `war,politics`. */
export function asOneTopic(totals: Total[], topics: string[]): Total[] {
  const topic = topics.join();
  return totals.filter((row) => topics.includes(row.topic))
    .map((row) => ({ ...row, topic }));
}

/** The part of a span that lies in hours in which edits were stored. */
export function watchedPart({ from, to }: Span, hours: Set<number>): number {
  let watched = 0;
  for (let hour = floorTo(from, HOUR); hour < to; hour += HOUR) {
    if (!hours.has(hour)) continue;
    watched += Math.min(to, hour + HOUR) - Math.max(from, hour);
  }
  return watched / Math.max(1, to - from);
}

/** The same hours on 14 earlier days; for a day or more, earlier spans that share no date with this one. */
function earlierSpans({ from, to }: Span): Span[] {
  const stride = Math.ceil((to - from) / DAY) * DAY;
  const skipped = to - from >= DAY ? DAY : 0;
  return Array.from({ length: stride > DAY ? 6 : 14 }, (_, index) => {
    const ago = (index + 1) * stride + skipped;
    return { from: from - ago, to: to - ago };
  });
}

/** Whether the hours or days that a span touches were watched: those at each end, and those between. */
function wasWatched({ from, to }: Span, size: number, hours: Set<number>) {
  const [start, end] = [floorTo(from, size), Math.ceil(to / size) * size];
  const first = Math.ceil(from / size) * size;
  const cuts = [start, first, Math.max(first, floorTo(to, size)), end];
  return cuts.every((from, i) => {
    const to = cuts[i + 1] ?? from;
    return from === to || watchedPart({ from, to }, hours) >= LEAST_WATCHED;
  });
}

/**
 * The mean and deviation of the samples. Of five or more the busiest is left
 * out, or one surge would hide the next.
 */
function normalOf(samples: number[]): Normal {
  const kept = samples.toSorted((a, b) => a - b)
    .slice(0, samples.length >= 5 ? -1 : undefined);
  const mean = kept.reduce((sum, value) => sum + value, 0) / kept.length;
  const variance = kept.reduce((sum, value) => sum + (value - mean) ** 2, 0) /
    (kept.length - 1);
  // A floor on the variance, however calm the samples were: edits come in
  // bursts, and whole days vary by about a tenth.
  const least = 2 * mean + (mean / 10) ** 2 + NORMAL_WITHOUT_EDITS[1] ** 2;
  return [mean, Math.sqrt(Math.max(variance, least))];
}

/** What is normal for a span; null when too few earlier ones were watched. Nothing after it is read. */
export async function loadNormals(
  sql: Sql,
  span: Span,
  slice: Slice,
): Promise<Normals | null> {
  const earlier = earlierSpans(span);
  const hours = await readWatchedHours(sql, {
    from: (earlier.at(-1)?.from ?? span.from) - DAY,
    to: span.from,
  });
  const unit = span.to - span.from >= DAY ? "day" : "hour";
  const samples = earlier.filter((one) => wasWatched(one, UNITS[unit], hours))
    .map((one, total): Piece => ({ ...one, unit, total }));
  if (samples.length < LEAST_SAMPLES) return null;
  const read = await readTotals(sql, samples, slice);
  const totals = "topic" in slice
    ? asOneTopic(read, [slice.topic].flat())
    : read;
  return new Map([...Map.groupBy(totals, keyOf)].map(([key, rows]) => {
    const values = samples.map(() => 0);
    for (const { total, human_edits } of rows) {
      values[total] = (values[total] ?? 0) + human_edits;
    }
    return [key, normalOf(values)];
  }));
}

interface Judging {
  normals: Normals | null;
  /** The part of the span that was watched, by which what is expected shrinks. */
  watched: number;
  hideBots: boolean;
}

/** Levels by country and then topic, for all that has edits or is expected to. */
export function levelsOf(
  totals: Total[],
  { normals, watched, hideBots }: Judging,
): Map<string, Record<string, Level>> {
  const counted = Map.groupBy(totals, keyOf);
  const levels = new Map<string, Record<string, Level>>();
  for (const key of new Set([...counted.keys(), ...normals?.keys() ?? []])) {
    const sum = (column: "edits" | "human_edits") =>
      counted.get(key)?.reduce((total, row) => total + row[column], 0) ?? 0;
    const [expected, deviation] = normals?.get(key) ?? NORMAL_WITHOUT_EDITS;
    const [code, topic] = [key.split(" ", 1).join(), key.replace(/^\S+ /, "")];
    const level: Level = {
      edits: sum(hideBots ? "human_edits" : "edits"),
      human: sum("human_edits"),
      normal: normals
        ? [+(expected * watched).toFixed(1), +deviation.toFixed(2)]
        : undefined,
    };
    levels.set(code, { ...levels.get(code), [topic]: level });
  }
  return levels;
}

/** One topic's level in each country that has one. */
export function levelsOn(
  topic: string,
  levels: Map<string, Record<string, Level>>,
): Record<string, Level> {
  return Object.fromEntries(
    [...levels].flatMap(([code, { [topic]: own }]) => own ? [[code, own]] : []),
  );
}
