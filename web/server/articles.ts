import {
  type Edition,
  MOST_EDITS_DRAWN,
  readArticleEdits,
  readEditions,
  readExpiredDays,
  readSubjectAlerts,
  type StoredArticle,
  type SubjectEdit,
} from "../../db/edits/article_history.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import type { Spike } from "../../db/spikes/reads.ts";
import { DAY, HOUR, MINUTE, type Span } from "../../shared/time/time.ts";
import { type Page, wikiOfHost } from "../../shared/domain/wikis.ts";
import { coverageOf } from "../../signals/markets/coverage.ts";
import { keyText } from "./http/parameters.ts";
import { gapsIn, periodOf, readRecorded, windowsOf } from "./recording.ts";

const STEPS = [MINUTE, 5 * MINUTE, 15 * MINUTE, HOUR, 6 * HOUR, DAY, 7 * DAY];
const MOST_STEPS = 170;
const EDITS_LISTED = 50;
const ALERTS_LISTED = 100;

export const titleText = keyText.max(255, "must be at most 255 characters");

export interface ArticleHistory {
  /** What the timeline covers, which is less than was asked for when it is `cut`. */
  span: Span;
  cut: boolean;
  step: number;
  /** Each step's start, and whether edits were being recorded in it. */
  steps: { at: number; watched: boolean }[];
  gaps: Span[];
  editions: Edition[];
  edits: SubjectEdit[];
  alerts: Spike[];
}

/** The item or article that a search names outright, by its id or its address. */
export function namedIn(search: string): Page | { item: string } | null {
  const text = search.trim();
  const item = /^(?:https:\/\/www\.wikidata\.org\/wiki\/)?(Q\d+)$/.exec(text);
  if (item?.[1]) return { item: item[1] };
  const url = URL.parse(text);
  const wiki = url && wikiOfHost(url.hostname);
  if (!wiki || !url.pathname.startsWith("/wiki/")) return null;
  try {
    const title = decodeURIComponent(url.pathname.slice("/wiki/".length));
    return title.includes("\0")
      ? null
      : { wiki, title: title.replaceAll("_", " ") };
  } catch {
    return null;
  }
}

export async function loadArticle(
  sql: Sql,
  subject: StoredArticle,
  asked: Span,
): Promise<ArticleHistory> {
  const step = STEPS.find((s) => (asked.to - asked.from) / s <= MOST_STEPS) ??
    30 * DAY;
  const period = periodOf(asked);
  const [editions, edits, alerts, kept] = await Promise.all([
    readEditions(sql, subject, period, step),
    readArticleEdits(sql, subject, period, EDITS_LISTED),
    readSubjectAlerts(sql, subject, period, ALERTS_LISTED),
    readExpiredDays(sql, period).then((lost) => readRecorded(sql, asked, lost)),
  ]);
  const cut = editions.reduce((n, e) => n + e.edits, 0) >= MOST_EDITS_DRAWN;
  const span = cut
    ? { ...asked, from: Math.min(...editions.map((e) => +e.first_edit_at)) }
    : asked;
  const windows = windowsOf(span, step);
  const coverage = coverageOf(windows, kept);
  const steps = windows.map(({ from }, i) => ({
    at: from,
    watched: Boolean(coverage[i]),
  }));
  const gaps = gapsIn(span, kept);
  return { span, cut, step, steps, gaps, editions, edits, alerts };
}
