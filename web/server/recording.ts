// When edits and news were being recorded, so that a chart can tell a gap from a zero.
import { readLatestMinute } from "../../db/counts/activity.ts";
import {
  readEditSpan,
  readMissedPeriods,
  readWorldActivity,
} from "../../db/counts/attention.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import { newsVolume } from "../../db/feeds/news_volume.ts";
import { LEAST_NEWS_COVERAGE, QUARTER } from "../../shared/domain/news.ts";
import {
  DAY,
  floorTo,
  HOUR,
  MINUTE,
  type Period,
  type Span,
} from "../../shared/time/time.ts";
import { recordedSpans } from "../../signals/markets/coverage.ts";
import type { Point } from "../charts/shapes.ts";
import { briefCache } from "./brief_cache.ts";
import { type Range, rangeOf } from "./http/page.ts";

export const periodOf = ({ from, to }: Span) => ({
  from: new Date(from),
  to: new Date(to),
});

export const wholeSteps = ({ from, to }: Span, step: number): Span => ({
  from: floorTo(from, step),
  to: Math.ceil(to / step) * step,
});

/** The steps that touch a span. */
export function windowsOf(span: Span, step: number): Span[] {
  const { from, to } = wholeSteps(span, step);
  return Array.from(
    { length: (to - from) / step },
    (_, i) => ({ from: from + i * step, to: from + (i + 1) * step }),
  );
}

/** The part of a range that lies within `stored`; null when none does. */
export function overlapOf(
  range: Range,
  stored: { from: Date; to: Date } | null,
): Span | null {
  if (!stored) return null;
  const from = Math.max(+range.from, +stored.from);
  const to = Math.min(+range.to, +stored.to);
  return from < to ? { from, to } : null;
}

/** The range asked for, counted back from the newest edit, and the part of it that the store spans. */
export async function storedRange(
  sql: Sql,
  query: Parameters<typeof rangeOf>[0],
  defaultPeriod: string,
): Promise<{ range: Range; span: Span | null; stored: Period | null }> {
  const [stored, latest] = await Promise.all([
    readEditSpan(sql),
    readLatestMinute(sql, new Date()),
  ]);
  const end = latest ? new Date(+latest + MINUTE) : stored?.to;
  const range = rangeOf(query, defaultPeriod, end);
  return { range, span: overlapOf(range, stored), stored };
}

/** A year has 8,760 hours, so a span longer than this shares its reading of them for a minute. */
const LONG_SPAN = 60 * DAY;
const remembered = briefCache(8);

/** The stretches in and around a span in which edits were being recorded, less those `lost` since. */
export async function readRecorded(
  sql: Sql,
  span: Span,
  lost: { from: Date; to: Date }[] = [],
): Promise<Span[]> {
  const wider = wholeSteps({ from: span.from - DAY, to: span.to + DAY }, HOUR);
  const read = () => readWorldActivity(sql, "hour", periodOf(wider));
  const [active, missed] = await Promise.all([
    span.to - span.from > LONG_SPAN
      ? remembered(sql, JSON.stringify(wider), read)
      : read(),
    readMissedPeriods(sql),
  ]);
  return recordedSpans(
    active,
    HOUR,
    [...missed, ...lost].map(({ from, to }) => ({ from: +from, to: +to })),
  );
}

/**
 * The parts of a span outside `recorded`. Recording times are known only to the
 * quarter-hour, so gaps of that length or less are ignored.
 */
export function gapsIn({ from, to }: Span, recorded: Span[]): Span[] {
  return [...recorded, { from: to, to }].map((next, i) => ({
    from: Math.max(from, recorded[i - 1]?.to ?? from),
    to: Math.min(to, next.from),
  })).filter((gap) => gap.to - gap.from > HOUR / 4);
}

/** News events at the middle of each step; null where too few of its quarter-hours are stored. */
export async function readNewsPoints(
  sql: Sql,
  country: string | string[] | undefined,
  span: Span,
  step: number,
): Promise<Point[]> {
  const period = periodOf(wholeSteps(span, step));
  const quarters = await newsVolume(sql, { country, ...period });
  const byStep = Map.groupBy(quarters, ({ time }) => Math.floor(+time / step));
  return windowsOf(span, step).map(({ from, to }) => {
    const known = byStep.get(from / step) ?? [];
    const due = Math.floor((Math.min(to, Date.now()) - from) / QUARTER);
    const whole = known.length >= Math.max(1, due * LEAST_NEWS_COVERAGE);
    const events = known.reduce((sum, { events }) => sum + events, 0);
    return [from + step / 2, whole ? events : null];
  });
}
