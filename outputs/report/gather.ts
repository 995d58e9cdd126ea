import type { Sql } from "../../db/postgres/connect.ts";
import type { Spike } from "../../db/spikes/reads.ts";
import { DAY } from "../../shared/time/time.ts";
import { alertsIn, studyOf } from "../../signals/markets/around_alerts.ts";
import type { EventStudy } from "../../signals/markets/event_study.ts";
import { examine } from "../../signals/markets/findings.ts";
import {
  findingsOf,
  pairingsOf,
  type StoredFinding,
} from "../../signals/markets/from_store.ts";
import {
  calendarGrid,
  type Grid,
  marketGrid,
} from "../../signals/markets/grid.ts";
import { moveOver } from "../../signals/markets/moves.ts";
import type { Question } from "../../signals/markets/question.ts";
import {
  rollingCorrelation,
  type RollingPoint,
} from "../../signals/markets/rolling.ts";
import { type Scope, scopeOf } from "../../signals/markets/scope.ts";
import {
  type Counted,
  StoredAttention,
} from "../../signals/markets/stored_attention.ts";

/** A period up to this long is charted by the hour. */
const HOURLY_CHART = 14 * DAY;

export interface MarketSection {
  grid: Grid;
  /** Over the period, as a fraction. */
  move: number | null;
  /** The scope's own test, and each topic's when the scope is all of them. */
  finding: StoredFinding;
  byTopic: StoredFinding[];
  rolling: RollingPoint[];
  study: EventStudy;
}

export interface Report {
  scope: Scope;
  made: Date;
  /** Every UTC day or hour, weekends included. */
  calendar: Grid;
  attention: Counted;
  /** What `attention` counts. */
  unit: string;
  /** The strongest first. */
  alerts: Spike[];
  /** Null without prices in the period. */
  market: MarketSection | null;
}

async function marketSection(
  sql: Sql,
  scope: Scope,
  alerts: Spike[],
): Promise<MarketSection | null> {
  const { country, topic, market, measure, period } = scope;
  const grid = market && await marketGrid(sql, market, "day", period);
  if (!grid?.times.length) return null;
  const stored = await StoredAttention.open(sql, "day", period);
  const others = topic === "all" && measure !== "news" ? scope.topics : [];
  const pairings = await pairingsOf(sql, scope, {
    country,
    market,
    topics: [topic, ...others],
  }, stored);
  const tested = pairings.map(examine);
  return {
    grid,
    move: await moveOver(sql, market!, period),
    finding: findingsOf(tested.slice(0, 1))[0]!,
    byTopic: findingsOf(tested.slice(1)).sort((a, b) =>
      (a.p ?? 2) - (b.p ?? 2)
    ),
    rolling: rollingCorrelation(pairings[0]!),
    study: studyOf(grid, alerts, stored.recorded),
  };
}

/** Everything that the HTML page shows. Its tests are by the trading day. */
export async function gatherReport(
  sql: Sql,
  question: Question,
): Promise<Report> {
  const scope = await scopeOf(sql, { ...question, step: "day" });
  const { country, topic, measure, period } = scope;
  const step = period.to - period.from <= HOURLY_CHART ? "hour" : "day";
  const calendar = calendarGrid(step, period);
  const stored = await StoredAttention.open(sql, step, period);
  const [attention] = await stored.read(
    measure,
    country,
    [topic],
    calendar.windows,
  );
  const alerts = await alertsIn(sql, scope);
  const unit = {
    "edits": "Edits",
    "human-edits": "Edits by people",
    "editors": stored.exactEditors && step === "day"
      ? "Editor-days"
      : "Editor-hours",
    "news": "News events",
  }[measure];
  const market = await marketSection(sql, scope, alerts);
  return {
    scope,
    made: new Date(),
    calendar,
    attention: attention!,
    unit,
    alerts,
    market,
  };
}
