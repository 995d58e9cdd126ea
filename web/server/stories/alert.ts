import {
  readLogEvents,
  type StoredLogEvent,
} from "../../../db/log_events/reads.ts";
import type { Sql } from "../../../db/postgres/connect.ts";
import {
  type ListedAlert,
  readAlertsOfStory,
} from "../../../db/spikes/period_alerts.ts";
import type { Spike } from "../../../db/spikes/reads.ts";
import { DAY } from "../../../shared/time/time.ts";
import {
  type AlertStory,
  storyOfAlert,
} from "../../../signals/bulletins/story.ts";
import { type AlertNews, newsForAlert } from "../../../signals/news_match.ts";
import { loadAlertMarkets, type MarketAround } from "../alerts/markets.ts";
import { loadPrecedents, type Precedents } from "../companies/precedents.ts";

export interface AlertInFull {
  alert: Spike;
  story: AlertStory;
  /** Renames, protections and deletions of its articles, oldest first. */
  events: StoredLogEvent[];
  /** The other alerts of its story. */
  others: ListedAlert[];
  markets: MarketAround[];
  news: AlertNews;
  precedents: Precedents;
}

/** All that an alert's page shows. None of it is cached, since Wikipedia may hide a quote at any time. */
export async function loadAlertInFull(
  sql: Sql,
  alert: Spike,
): Promise<AlertInFull> {
  const [story, logged, all, markets, news, precedents] = await Promise.all([
    storyOfAlert(sql, alert),
    readLogEvents(sql, alert.evidence.pages, {
      from: new Date(+alert.started_at - DAY),
      // An article that was a hoax is often deleted days later.
      to: alert.ended_at ? new Date(+alert.ended_at + 14 * DAY) : undefined,
    }),
    readAlertsOfStory(sql, alert.story_id),
    loadAlertMarkets(sql, alert),
    newsForAlert(sql, alert),
    loadPrecedents(sql, alert),
  ]);
  const events = logged.filter(({ action }) => action !== "hide");
  const others = all.filter(({ id }) => id !== alert.id);
  return { alert, story, events, others, markets, news, precedents };
}
