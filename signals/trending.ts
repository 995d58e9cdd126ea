import { LRUCache } from "lru-cache";
import type { Sql } from "../db/postgres/connect.ts";
import { perStore } from "../db/postgres/per_store.ts";
import { readLatestEnd } from "../db/counts/rankings.ts";
import { readWatchedTime } from "../db/spikes/coverage.ts";
import {
  type BusySubject,
  readBusySubjects,
  readRankedSubjects,
  SUBJECT_RANKINGS,
} from "../db/counts/trending.ts";
import { MINUTE, SECOND } from "../shared/time/time.ts";
import { Coverage } from "./spikes/coverage.ts";
import { rounded } from "./spikes/evidence.ts";
import { surprise } from "./spikes/surprise.ts";

export const TRENDING_WINDOWS = ["15m", "1h", "1d"] as const;
export type TrendingWindow = typeof TRENDING_WINDOWS[number];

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
  window_end: Date;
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
  "window_end",
] satisfies (keyof TrendingPage)[];

async function score(
  sql: Sql,
  { window, limit }: TrendingQuery,
  end: number,
  subjects: BusySubject[],
): Promise<TrendingPage[]> {
  const { length, before } = SUBJECT_RANKINGS[window];
  const since = Math.max(0, end - length - before);
  const coverage = new Coverage(
    await readWatchedTime(sql, { from: since, to: end }),
  );
  const windows =
    coverage.watched(since, end - length, coverage.isCrowded(end - 1)) / length;
  return subjects.map(({ earlier_editors, ...subject }) => {
    const expected = Math.max(LEAST_EXPECTED, earlier_editors / (windows || 1));
    return {
      ...subject,
      expected: rounded(expected),
      score: rounded(surprise(subject.editors, expected, 1 / 12)),
      window_end: new Date(end),
    };
  }).filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score || b.edits - a.edits).slice(0, limit);
}

async function rank(sql: Sql, query: TrendingQuery): Promise<TrendingPage[]> {
  const end = +(query.to ?? await readLatestEnd(sql) ?? 0);
  const { length, before } = SUBJECT_RANKINGS[query.window];
  if (end <= length) return [];
  const subjects = await readBusySubjects(sql, {
    ...query,
    since: new Date(Math.max(0, end - length - before)),
    from: new Date(end - length),
    to: new Date(end),
    limit: query.limit + SPARE_CANDIDATES,
  });
  return await score(sql, query, end, subjects);
}

const SLOW = SECOND / 2;
const answersOf = perStore(() =>
  new LRUCache<string, Promise<TrendingPage[]>>({ max: 100, ttl: MINUTE })
);

/**
 * The subjects whose editors most exceed their own normal number, highest score first.
 * A slow answer, as for a whole day of the full stream, is reused for a minute.
 */
export function readTrending(
  sql: Sql,
  query: TrendingQuery,
): Promise<TrendingPage[]> {
  const kept = answersOf(sql);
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

/** Like `readTrending`, but in a busy store the latest window is the one that upkeep last ranked. */
export async function readTrendingQuickly(
  sql: Sql,
  query: TrendingQuery,
): Promise<TrendingPage[]> {
  const ranked = !query.to &&
    await readRankedSubjects(sql, SUBJECT_RANKINGS[query.window], {
      ...query,
      limit: query.limit + SPARE_CANDIDATES,
    });
  return ranked
    ? await score(sql, query, +ranked.end, ranked.subjects)
    : await readTrending(sql, query);
}
