import type { Sql } from "../../db/postgres/connect.ts";
import type { ParquetType } from "../../shared/files/parquet.ts";
import { isKnown } from "../statistics/series.ts";
import { calendarGrid, type Grid, marketGrid } from "./grid.ts";
import type { Measure, Question } from "./question.ts";
import { type Scope, scopeOf } from "./scope.ts";
import { StoredAttention } from "./stored_attention.ts";
import { stepLabel } from "./timeline.ts";

/** One step of attention beside the market. Null is unknown. */
export interface AlignedRow {
  /** The exchange's date, or with finer steps the UTC date. */
  day: string;
  /** The counts cover this time up to `period_end`, which is the close. */
  period_start: string;
  period_end: string;
  country_code: string;
  topic: string;
  edits: number | null;
  human_edits: number | null;
  /** One of these two is filled: distinct people, or the sum of each hour's distinct people. */
  editors: number | null;
  editor_hours: number | null;
  /** The share of the period in which edits were being recorded. */
  coverage: number;
  news: number | null;
  symbol: string | null;
  close: number | null;
  /** From the close before, as a fraction: 0.01 is a rise of 1%. */
  return: number | null;
}

export const ALIGNED_COLUMNS = {
  day: "date",
  period_start: "time",
  period_end: "time",
  country_code: "text",
  topic: "text",
  edits: "integer",
  human_edits: "integer",
  editors: "integer",
  editor_hours: "integer",
  coverage: "number",
  news: "integer",
  symbol: "text",
  close: "number",
  return: "number",
} satisfies Record<keyof AlignedRow, ParquetType>;

function orNull(value: number | undefined): number | null {
  return isKnown(value) ? value ?? null : null;
}

async function alignedRows(
  { country, topic, step }: Scope,
  grid: Grid,
  symbol: string | null,
  stored: StoredAttention,
): Promise<AlignedRow[]> {
  const read = async (measure: Measure) =>
    (await stored.read(measure, country, [topic], grid.windows))[0]!;
  const [edits, humans, editors, news] = await Promise.all([
    read("edits"),
    read("human-edits"),
    read("editors"),
    step === "minute" ? null : read("news"),
  ]);
  return grid.windows.map(({ from, to }, i) => ({
    day: stepLabel("day", grid.times[i]!),
    period_start: new Date(from).toISOString(),
    period_end: new Date(to).toISOString(),
    country_code: country,
    topic,
    edits: orNull(edits.counts[i]),
    human_edits: orNull(humans.counts[i]),
    editors: stored.exactEditors ? orNull(editors.counts[i]) : null,
    editor_hours: stored.exactEditors ? null : orNull(editors.counts[i]),
    coverage: Math.floor(edits.coverage[i]! * 1e4) / 1e4,
    news: isKnown(news?.rates[i]) ? orNull(news?.counts[i]) : null,
    symbol,
    close: orNull(grid.closes[i]),
    return: orNull(Math.expm1(grid.returns[i]!)),
  }));
}

/** Every measure at each of the market's steps, or at each UTC step where there are no prices. */
export async function alignedSeries(
  sql: Sql,
  question: Question,
): Promise<AlignedRow[]> {
  const scope = await scopeOf(sql, question);
  const { market, step, period } = scope;
  const stored = await StoredAttention.open(sql, step, period);
  const grid = market && await marketGrid(sql, market, step, period);
  return market && grid?.times.length
    ? await alignedRows(scope, grid, market.symbol, stored)
    : await alignedRows(scope, calendarGrid(step, period), null, stored);
}
