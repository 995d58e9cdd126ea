import { readLogEvents } from "../../../db/log_events/reads.ts";
import type { Sql } from "../../../db/postgres/connect.ts";
import {
  type ListedAlert,
  readAlertsOfStory,
} from "../../../db/spikes/period_alerts.ts";
import type { Evidence } from "../../../db/spikes/evidence.ts";
import type { Spike } from "../../../db/spikes/reads.ts";
import { DAY } from "../../../shared/time/time.ts";
import {
  type AlertStory,
  storyOfAlert,
} from "../../../signals/bulletins/story.ts";
import { type AlertNews, newsForAlert } from "../../../signals/news_match.ts";
import { loadAlertMarkets, type MarketAround } from "../alerts/markets.ts";
import { loadPrecedents, type Precedents } from "../companies/precedents.ts";

export type LoggedStep = NonNullable<Evidence["log"]>[number];

export interface AlertInFull {
  alert: Spike;
  story: AlertStory;
  /** Renames, protections and deletions of its articles, oldest first. */
  events: LoggedStep[];
  /** The other alerts of its story. */
  others: ListedAlert[];
  markets: MarketAround[];
  news: AlertNews;
  precedents: Precedents;
}

/** The evidence outlives the log's own rows, and the log also knows what came after the alert. */
async function loadLog(sql: Sql, alert: Spike): Promise<LoggedStep[]> {
  const stored = await readLogEvents(sql, alert.evidence.pages, {
    from: new Date(+alert.started_at - DAY),
    // An article that was a hoax is often deleted days later.
    to: alert.ended_at ? new Date(+alert.ended_at + 14 * DAY) : undefined,
  });
  const steps = [
    ...stored.flatMap(({ dt, wiki, title, action, target, details }) =>
      action === "hide"
        ? []
        : { at: dt, wiki, title, action, target, level: details.level }
    ).filter(({ action, level }) => action !== "protect" || level !== null)
      .map((step) => ({ ...step, level: step.level ?? null })),
    ...alert.evidence.log ?? [],
  ];
  const once = new Map(steps.map((step) => [
    [Date.parse(step.at), step.wiki, step.title, step.action].join(),
    step,
  ]));
  return [...once.values()].sort((a, b) => Date.parse(a.at) - Date.parse(b.at));
}

/** All that an alert's page shows. None of it is cached, since Wikipedia may hide a quote at any time. */
export async function loadAlertInFull(
  sql: Sql,
  alert: Spike,
): Promise<AlertInFull> {
  const [story, events, all, markets, news, precedents] = await Promise.all([
    storyOfAlert(sql, alert),
    loadLog(sql, alert),
    readAlertsOfStory(sql, alert.story_id),
    loadAlertMarkets(sql, alert),
    newsForAlert(sql, alert),
    loadPrecedents(sql, alert),
  ]);
  const others = all.filter(({ id }) => id !== alert.id);
  return { alert, story, events, others, markets, news, precedents };
}
