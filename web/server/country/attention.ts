import type { Sql } from "../../../db/postgres/connect.ts";
import {
  piecesOf,
  readSteps,
  readTotals,
} from "../../../db/counts/period_counts.ts";
import { readNormalByHour } from "../../../db/spikes/normal.ts";
import { DAY, HOUR, type Span } from "../../../shared/time/time.ts";
import { coverageOf } from "../../../signals/markets/coverage.ts";
import type { BandPoint, Point } from "../../charts/shapes.ts";
import {
  gapsIn,
  periodOf,
  readRecorded,
  wholeSteps,
  windowsOf,
} from "../recording.ts";
import { dailyBand, EARLIER_DAYS } from "./normal.ts";

/** A period up to this long is drawn by the hour. */
const LONGEST_HOURLY = 14 * DAY;
/** The share of a step that must have been recorded for its count to compare with others. */
const NEARLY_WHOLE = 0.9;

export interface Selection {
  country: string;
  /** A key, or `all`. */
  topic: string;
  span: Span;
}

/** Edits by people. Points lie at the middle of their step. */
export interface Attention {
  /** Of the topics that are drawn. */
  byTopic: Map<string, Point[]>;
  /** Over the whole span, of every topic that has any, and of `all`. */
  totals: Map<string, number>;
  /** Of the selected topic. */
  band: BandPoint[];
  gaps: Span[];
  /** The middles of steps that are under way or were partly missed. */
  incomplete: number[];
}

export const stepFor = ({ from, to }: Span): number =>
  to - from <= LONGEST_HOURLY ? HOUR : DAY;

async function hourlyBand(sql: Sql, { span, ...selection }: Selection) {
  const hours = await readNormalByHour(sql, {
    ...selection,
    ...periodOf(span),
  });
  const byHour = new Map(hours.map((row) => [+row.hour, row]));
  return windowsOf(span, HOUR).map(({ from }) => {
    const { low = null, high = null } = byHour.get(from) ?? {};
    return low === null || high === null ? null : [low, high];
  });
}

export async function loadAttention(
  sql: Sql,
  selection: Selection,
  topics: string[],
): Promise<Attention> {
  const { country, span } = selection;
  const step = stepFor(span);
  const lead = step === DAY ? EARLIER_DAYS : 0;
  const read = wholeSteps({ from: span.from - lead * DAY, to: span.to }, step);
  const windows = windowsOf(read, step);
  const [recorded, hourly, steps, sums] = await Promise.all([
    readRecorded(sql, read),
    step === HOUR ? hourlyBand(sql, selection) : null,
    Promise.all(
      topics.map((topic) => readSteps(sql, { country, topic, step, ...read })),
    ),
    readTotals(sql, piecesOf(wholeSteps(span, step)), { countries: [country] }),
  ]);
  const totals = new Map<string, number>();
  for (const { topic, human_edits } of sums) {
    totals.set(topic, (totals.get(topic) ?? 0) + human_edits);
  }
  const coverage = coverageOf(windows, recorded);
  const counts = steps.map((rows) => {
    const stored = new Map(rows.map((row) => [row.at, row.human_edits]));
    return windows.map(({ from }, i) =>
      stored.get(from) ?? (coverage[i] ? 0 : null)
    );
  });
  const limits = hourly ??
    dailyBand(counts[topics.indexOf(selection.topic)] ?? [], coverage);
  const middles = windows.map(({ from }) => from + step / 2);
  const rounded = (limit?: number) =>
    limit === undefined ? null : Math.round(limit * 10) / 10;
  return {
    totals,
    byTopic: new Map(topics.map((topic, t) => [
      topic,
      middles.map((at, i): Point => [at, counts[t]?.[i] ?? null]).slice(lead),
    ])),
    band: middles.map((at, i): BandPoint => [
      at,
      rounded(limits[i]?.[0]),
      rounded(limits[i]?.[1]),
    ]).slice(lead),
    gaps: gapsIn(span, recorded),
    incomplete: middles.filter((at, i) =>
      (coverage[i] ?? 0) < NEARLY_WHOLE || at + step / 2 > Date.now()
    ),
  };
}
