import type { Sql } from "../../db/postgres/connect.ts";
import { readSpikes, type Spike } from "../../db/spikes/reads.ts";
import type { Listed } from "../../shared/domain/alert_filter.ts";
import type { Span } from "../../shared/time/time.ts";
import type { Article } from "./article_attention.ts";
import { coverageOf } from "./coverage.ts";
import { type EventStudy, eventStudy } from "./event_study.ts";
import { type Grid, marketGrid } from "./grid.ts";
import { type Question, QuestionError } from "./question.ts";
import { requiredMarket, type Scope, scopeOf } from "./scope.ts";
import { StoredAttention } from "./stored_attention.ts";

/** When there are more alerts than this, only the latest are read. */
export const MOST_ALERTS = 10_000;

function listedOf({ qid, wiki, title }: Article): Listed {
  const none = { symbols: [], countries: [], topics: [] };
  return { ...none, items: qid ? [qid] : [], articles: [`${wiki}:${title}`] };
}

/** The alerts raised in a scope, the strongest first. */
export async function alertsIn(
  sql: Sql,
  { country, topic, article, period }: Scope,
): Promise<Spike[]> {
  const filter = article ? { listed: listedOf(article) } : {
    countries: country === "*" ? undefined : [country],
    topics: topic === "all" ? undefined : [topic],
  };
  const alerts = await readSpikes(sql, {
    ...filter,
    from: new Date(period.from),
    to: new Date(period.to),
    limit: MOST_ALERTS,
  });
  return alerts.sort((a, b) => b.score - a.score);
}

/** The step that ends at the first close after an alert was raised; -1 if there is none. */
export function dayOfAlert({ windows }: Grid, { detected_at }: Spike): number {
  const time = detected_at.getTime();
  return windows.findIndex(({ from, to }) => from <= time && time < to);
}

export function studyOf(
  grid: Grid,
  alerts: Spike[],
  recorded: Span[],
): EventStudy {
  const watched = coverageOf(grid.windows, recorded).map((share) =>
    share === 1
  );
  // Weekly or monthly prices do not show the days around an alert.
  const days = grid.step === "day"
    ? alerts.map((alert) => dayOfAlert(grid, alert)).filter((day) => day >= 0)
    : [];
  return eventStudy({ ...grid, watched }, days);
}

/** How a market moved around the alerts of a country or topic, against matched ordinary days. */
export async function studyAlerts(
  sql: Sql,
  question: Question,
): Promise<EventStudy> {
  const scope = await scopeOf(sql, question);
  if (scope.against === "edits") {
    throw new QuestionError("against", "has no use in an event study");
  }
  if (scope.step !== "day") {
    throw new QuestionError("step", "must be day in an event study");
  }
  const [grid, alerts, { recorded }] = await Promise.all([
    marketGrid(sql, requiredMarket(scope), "day", scope.period),
    alertsIn(sql, scope),
    StoredAttention.open(sql, "day", scope.period),
  ]);
  return studyOf(grid, alerts, recorded);
}
