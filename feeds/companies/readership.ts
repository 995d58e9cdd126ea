// Tells a day on which unusually many people read a company's article.
import type { ViewedDay } from "../../db/watch/days.ts";

/** The days before that say what is usual. */
export const BASELINE_DAYS = 28;

const LEAST_RATIO = 4;
/** Keeps out the jumps of articles that few people read. */
const LEAST_EXCESS = 300;
/** In robust standard deviations of the logarithm, which keeps out articles that always swing. */
const LEAST_DEVIATIONS = 4;
/** With under a week to compare with, only a larger jump counts. */
const SHORT_BASELINE = { days: 7, least: 2, ratio: 10 };

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2;
}

function judge(day: string, views: number, before: number[]): ViewedDay {
  if (before.length < SHORT_BASELINE.least) {
    return { day, views, usual_views: null, unusual: false };
  }
  const usual = median(before);
  const ratio = views / Math.max(1, usual);
  const needed = before.length < SHORT_BASELINE.days
    ? SHORT_BASELINE.ratio
    : LEAST_RATIO;
  const distance = (count: number) =>
    Math.abs(Math.log1p(count) - Math.log1p(usual));
  const unusual = ratio >= needed && views - usual >= LEAST_EXCESS &&
    distance(views) >=
      LEAST_DEVIATIONS * 1.4826 * median(before.map(distance));
  return { day, views, usual_views: usual, unusual };
}

/** Judges each of a run of days by the days before it alone, so a later day changes no verdict. */
export function judgeReadership(
  days: { day: string; views: number }[],
): ViewedDay[] {
  const counts = days.map(({ views }) => views);
  return days.map(({ day, views }, i) =>
    judge(day, views, counts.slice(Math.max(0, i - BASELINE_DAYS), i))
  );
}
