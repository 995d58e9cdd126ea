import type { Sql } from "../../db/connect.ts";
import { readStageReports } from "../../db/stages.ts";
import type { StageReport, StageState } from "../../shared/stage.ts";
import { promptly } from "./errors.ts";

export interface Notice {
  level: "fault" | "caution";
  headline: string;
  detail: string | null;
  suggestDemo?: boolean;
}

const TROUBLE: Partial<Record<StageState, [Notice["level"], string]>> = {
  down: ["fault", "is down"],
  stalled: ["fault", "has stalled"],
  degraded: ["caution", "is degraded"],
  stopped: ["caution", "is not running"],
};

const STAGE_NAMES: Record<string, string> = { wikidata: "Wikidata lookup" };
const BEHIND_SECONDS = 300;

function noticeOf(
  { stage, state, detail, lag_seconds }: StageReport,
): Notice[] {
  const name = `The ${STAGE_NAMES[stage] ?? stage}`;
  const trouble = TROUBLE[state];
  if (trouble) {
    const [level, words] = trouble;
    const suggestDemo = stage === "bridge" && state !== "degraded";
    return [{ level, headline: `${name} ${words}.`, detail, suggestDemo }];
  }
  if (stage !== "bridge" || (lag_seconds ?? 0) < BEHIND_SECONDS) return [];
  const minutes = Math.round((lag_seconds ?? 0) / 60);
  const lag = minutes < 120
    ? `${minutes} minutes`
    : `${Math.round(minutes / 60)} hours`;
  return [{
    level: "caution",
    headline: `${name} is catching up.`,
    detail: `It is ${lag} behind.`,
  }];
}

/** What a visitor should know about the pipeline before trusting the page. */
export async function loadNotices(sql: Sql): Promise<Notice[]> {
  const reports = await promptly(readStageReports(sql)).catch(() => null);
  if (!reports) {
    return [{
      level: "fault",
      headline: "The database is not answering.",
      detail: "This page may be out of date. Check that Postgres is running.",
    }];
  }
  // Several workers of one stage usually share a fault.
  const distinct = new Map(
    reports.flatMap(noticeOf).map((n) => [n.headline, n]),
  );
  return [...distinct.values()];
}
