import type { Sql } from "../../db/postgres/connect.ts";
import { type BriefAlert, readBriefAlerts } from "../../db/spikes/reads.ts";
import type { AlertFilter } from "../../shared/domain/alert_filter.ts";
import type { Period } from "../../shared/time/time.ts";

export interface Story {
  /** The alert that tells it best. */
  lead: BriefAlert;
  /** All of them, the first first. */
  alerts: BriefAlert[];
  /** The most people that any one of them counted. */
  editors: number;
}

/** What makes an alert the one to tell its story, the weightiest first. */
const meritsOf = ({ headline, headline_detail, kind, editors }: BriefAlert) =>
  [
    headline !== null,
    headline_detail?.wiki === "enwiki",
    kind === "page",
    headline_detail?.sourced ?? false,
    editors,
  ].map(Number);

function better(a: BriefAlert, b: BriefAlert): BriefAlert {
  const others = meritsOf(b);
  const lead = meritsOf(a).map((merit, i) => merit - (others[i] ?? 0)).find(
    Boolean,
  );
  return (lead ?? 0) >= 0 ? a : b;
}

/** The stories with an alert raised in the period, the largest first. Edit wars are not stories. */
export async function readStories(
  sql: Sql,
  filter: AlertFilter,
  period: Period,
): Promise<Story[]> {
  const alerts = await readBriefAlerts(sql, {
    ...filter,
    ...period,
    kinds: ["page", "region"],
    limit: Number.MAX_SAFE_INTEGER,
  });
  const groups = Map.groupBy(alerts.reverse(), ({ story_id }) => story_id);
  return [...groups.values()].map((alerts) => ({
    lead: alerts.reduce(better),
    alerts,
    editors: alerts.reduce((most, { editors }) => Math.max(most, editors), 0),
  })).sort((a, b) => b.editors - a.editors);
}
