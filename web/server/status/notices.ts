import type { Sql } from "../../../db/postgres/connect.ts";
import { readStageReports } from "../../../db/status/stages.ts";
import type { StageReport } from "../../../shared/telemetry/stage.ts";
import { MINUTE, SECOND } from "../../../shared/time/time.ts";
import { formatDuration } from "../../client/format.ts";
import { promptly } from "../http/errors.ts";

export interface Notice {
  level: "fault" | "caution";
  headline: string;
  detail: string | null;
  suggestDemo?: boolean;
}

/** Worst first. */
const TROUBLES = [
  ["down", "fault", "is down", "are down"],
  ["stalled", "fault", "has stalled", "have stalled"],
  ["stopped", "caution", "is not running", "are not running"],
  ["degraded", "caution", "is degraded", "are degraded"],
] as const;

/** In the order in which their trouble matters to a visitor. */
const STAGE_NAMES = new Map([
  ["bridge", "bridge"],
  ["kafka", "Kafka link"],
  ["tagger", "tagger"],
  ["spikes", "alert detector"],
  ["wikidata", "Wikidata lookup"],
  ["prices", "price feed"],
  ["news", "news feed"],
]);
const BEHIND = 5 * MINUTE;

/** The worst trouble only: Status has the rest. */
function troubleOf(reports: StageReport[]): Notice | null {
  if (reports.length > 0 && reports.every((r) => r.state === "stopped")) {
    return {
      level: "caution",
      headline: "The pipeline is not running.",
      detail: "These pages show what it stored before it stopped.",
    };
  }
  for (const [state, level, singular, plural] of TROUBLES) {
    const troubled = reports.filter((report) => report.state === state);
    const stages = new Set(troubled.map(({ stage }) => stage));
    const stage = [...STAGE_NAMES.keys(), ...stages].find((s) => stages.has(s));
    if (!stage) continue;
    const name = STAGE_NAMES.get(stage) ?? `${stage} stage`;
    const others = stages.size - 1;
    return {
      level,
      headline: others === 0
        ? `The ${name} ${singular}.`
        : `The ${name} and ${others} other ${
          others === 1 ? "stage" : "stages"
        } ${plural}.`,
      detail: troubled.find((report) => report.stage === stage)?.detail ?? null,
      suggestDemo: stage === "bridge" && state === "down",
    };
  }
  return null;
}

function lagOf(reports: StageReport[]): Notice | null {
  const bridge = reports.find(({ stage, state, lag_seconds }) =>
    stage === "bridge" && state === "ok" &&
    (lag_seconds ?? 0) * SECOND >= BEHIND
  );
  if (!bridge) return null;
  return {
    level: "caution",
    headline: "The bridge is catching up.",
    detail: `It is ${
      formatDuration((bridge.lag_seconds ?? 0) * SECOND)
    } behind.`,
  };
}

/** The one thing a visitor should know about the pipeline before trusting the page, if any. */
export async function loadNotices(sql: Sql): Promise<Notice[]> {
  const reports = await promptly(readStageReports(sql)).catch(() => null);
  if (!reports) {
    return [{
      level: "fault",
      headline: "The database is not answering.",
      detail: "This page may be out of date. Check that Postgres is running.",
    }];
  }
  const trouble = troubleOf(reports);
  // Old edits mislead more than a feed that is slow or switched off.
  const worst = trouble?.level === "fault"
    ? trouble
    : lagOf(reports) ?? trouble;
  return worst ? [worst] : [];
}
