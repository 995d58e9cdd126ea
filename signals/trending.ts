import { LRUCache } from "lru-cache";
import { readLatestMinute } from "../db/activity.ts";
import type { Sql } from "../db/connect.ts";
import { readWatchedTime } from "../db/spike_coverage.ts";
import { type BusySubject, readBusySubjects } from "../db/trending.ts";
import { DAY, HOUR, MINUTE, SECOND } from "../shared/time.ts";
import { Coverage } from "./spikes/coverage.ts";
import { rounded } from "./spikes/evidence.ts";
import { surprise } from "./spikes/surprise.ts";

export const TRENDING_WINDOWS = ["15m", "1h", "1d"] as const;
export type TrendingWindow = typeof TRENDING_WINDOWS[number];

/** Each window's length, and how far before it the normal level is measured. */
const LENGTHS: Record<TrendingWindow, { length: number; before: number }> = {
  "15m": { length: 15 * MINUTE, before: DAY },
  "1h": { length: HOUR, before: 2 * DAY },
  "1d": { length: DAY, before: 7 * DAY },
};
/** Always-busy pages fill the top by editors, so many more than asked for are scored. */
const SPARE_CANDIDATES = 200;
/** Keeps a page that nobody edited before from rising infinitely. */
const LEAST_EXPECTED = 0.25;

export interface TrendingQuery {
  window: TrendingWindow;
  countries?: string[];
  topics?: string[];
  /** The window's end. By default the end of the newest stored minute. */
  to?: Date;
  limit: number;
}

export type TrendingPage = Omit<BusySubject, "earlier_editors"> & {
  expected: number;
  score: number;
};

export const TRENDING_COLUMNS = [
  "page_qid",
  "wiki",
  "title",
  "server_url",
  "country_code",
  "topics",
  "editors",
  "edits",
  "languages",
  "last_edit_at",
  "expected",
  "score",
] satisfies (keyof TrendingPage)[];

async function rank(
  sql: Sql,
  { window, to, limit, ...filters }: TrendingQuery,
): Promise<TrendingPage[]> {
  const latest = async () =>
    await readLatestMinute(sql, new Date(Date.now() + HOUR)) ?? 0;
  const end = to ? +to : +await latest() + MINUTE;
  const { length, before } = LENGTHS[window];
  const baseline = {
    from: Math.max(0, end - length - before),
    to: end - length,
  };
  if (baseline.to <= 0) return [];
  const [subjects, watchedTime] = await Promise.all([
    readBusySubjects(sql, {
      ...filters,
      since: new Date(baseline.from),
      from: new Date(baseline.to),
      to: new Date(end),
      limit: limit + SPARE_CANDIDATES,
    }),
    readWatchedTime(sql, { from: baseline.from, to: end }),
  ]);
  const coverage = new Coverage(watchedTime);
  const windows =
    coverage.watched(baseline.from, baseline.to, coverage.isCrowded(end - 1)) /
    length;
  return subjects.map(({ earlier_editors, ...subject }) => {
    const expected = Math.max(LEAST_EXPECTED, earlier_editors / (windows || 1));
    const score = surprise(subject.editors, expected, 1 / 12);
    return { ...subject, expected: rounded(expected), score: rounded(score) };
  }).filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score || b.edits - a.edits).slice(0, limit);
}

const SLOW = SECOND / 2;
const answers = new WeakMap<Sql, LRUCache<string, Promise<TrendingPage[]>>>();

/**
 * The subjects whose editors most exceed their own normal number, highest score first.
 * A slow answer, as for a whole day of the full stream, is reused for a minute.
 */
export function readTrending(
  sql: Sql,
  query: TrendingQuery,
): Promise<TrendingPage[]> {
  const kept = answers.get(sql) ?? new LRUCache({ max: 100, ttl: MINUTE });
  answers.set(sql, kept);
  const key = JSON.stringify(query);
  const known = kept.get(key);
  if (known) return known;
  const started = performance.now();
  const answer = rank(sql, query).then((pages) => {
    if (query.window !== "1d" || performance.now() - started < SLOW) {
      kept.delete(key);
    }
    return pages;
  }, (error) => {
    kept.delete(key);
    throw error;
  });
  kept.set(key, answer);
  return answer;
}
