import type { Sql } from "../../../db/postgres/connect.ts";
import { readEdits } from "../../../db/edits/reads.ts";
import { readLanguageEdits } from "../../../db/counts/language_counts.ts";
import { latestMoves } from "../../../db/feeds/markets.ts";
import {
  type PeriodAlert,
  readPeriodAlerts,
} from "../../../db/spikes/period_alerts.ts";
import type { Queryable } from "../../../db/postgres/snapshot.ts";
import { MINUTE, type Span } from "../../../shared/time/time.ts";
import { describeNormal } from "../../../signals/spikes/evidence.ts";
import { readTrendingQuickly } from "../../../signals/trending.ts";
import { formatDuration } from "../../client/format.ts";
import {
  LIST_LENGTH,
  listed,
  type ListedAlert,
  type ListedEdit,
  type Quote,
  type RisingPage,
} from "../../client/overview.ts";
import { type Filters, trendingWindowOf, wikiOf } from "../../client/view.ts";
import type { Window } from "./period.ts";

const MOST_ALERTS = 30;
const MOST_TRENDING = 12;

export async function loadEdits(
  sql: Queryable,
  filters: Filters,
  span: Span,
): Promise<ListedEdit[]> {
  const { country, topic, bots } = filters;
  const wiki = wikiOf(filters);
  const read = (limit: number) =>
    wiki
      ? readLanguageEdits(sql, wiki, { ...span, country, topic, limit })
      : readEdits(sql, {
        countries: country ? [country] : undefined,
        topics: topic ? [topic] : undefined,
        from: new Date(span.from),
        to: new Date(span.to),
        limit,
      });
  let edits = await read(LIST_LENGTH);
  if (bots && edits.filter((edit) => edit.bot).length > LIST_LENGTH / 2) {
    edits = await read(20 * LIST_LENGTH);
  }
  return edits.filter((edit) => !(bots && edit.bot)).slice(0, LIST_LENGTH)
    .map(listed);
}

/** An alert's own reason sums up all of it, which a replay cannot know yet. */
function reasonWhenRaised({ kind, at_detection }: PeriodAlert): string {
  const { observed, expected, minutes } = at_detection;
  const within = formatDuration(Math.max(1, minutes) * MINUTE);
  return kind === "dispute"
    ? `Raised on ${observed} reverts within ${within}.`
    : `Raised on ${observed} people within ${within}; ${
      describeNormal(expected)
    }.`;
}

export async function loadAlerts(
  sql: Sql,
  filters: Filters,
  { span, period }: Window,
): Promise<ListedAlert[]> {
  const alerts = await readPeriodAlerts(sql, {
    ...span,
    country: filters.country,
    topic: filters.topic,
    wiki: wikiOf(filters),
    limit: MOST_ALERTS,
  });
  return alerts.map((alert) => {
    const unfinished = period.kind === "replay" && alert.open;
    const known = ({ at }: { at: string }) =>
      Date.parse(at) + alert.step_minutes * MINUTE <= span.to;
    return {
      id: alert.id,
      kind: alert.kind,
      title: alert.title,
      country_codes: alert.country_codes,
      topics: alert.topics,
      detected_at: alert.detected_at.toISOString(),
      open: alert.open,
      reason: unfinished ? reasonWhenRaised(alert) : alert.reason,
      course: alert.series.filter((point) => !unfinished || known(point))
        .map((point) => point.observed),
    };
  });
}

export async function loadTrending(
  sql: Sql,
  filters: Filters,
  { period, end }: Window,
): Promise<RisingPage[]> {
  const wiki = wikiOf(filters);
  const pages = await readTrendingQuickly(sql, {
    window: trendingWindowOf(period.name),
    countries: filters.country ? [filters.country] : undefined,
    topics: filters.topic ? [filters.topic] : undefined,
    to: period.kind === "replay" ? new Date(end) : undefined,
    limit: wiki ? 200 : MOST_TRENDING,
  });
  return pages.filter((page) => !wiki || page.wiki === wiki)
    .slice(0, MOST_TRENDING).map((page) => ({
      wiki: page.wiki,
      title: page.title,
      country_code: page.country_code,
      editors: page.editors,
      expected: page.expected,
      edits: page.edits,
      languages: page.languages,
      window_end: page.window_end.toISOString(),
    }));
}

/** Each country's index as it was known at `at`. A stale price says nothing about that time. */
export async function loadQuotes(
  sql: Sql,
  at: number,
): Promise<Record<string, Quote>> {
  const quotes: Record<string, Quote> = {};
  for (const move of await latestMoves(sql, new Date(at))) {
    const { benchmark, stale, country_code, symbol, name, change, day } = move;
    if (!benchmark || stale || !country_code || change === null || !day) {
      continue;
    }
    quotes[country_code] = {
      symbol,
      name,
      change,
      day,
      priced_at: move.priced_at?.toISOString() ?? day,
    };
  }
  return quotes;
}
