import { perStore } from "../../../db/postgres/per_store.ts";
import type { Sql } from "../../../db/postgres/connect.ts";
import { readStageReports } from "../../../db/status/stages.ts";
import { describeError } from "../../../shared/errors.ts";
import { createLogger } from "../../../shared/telemetry/log.ts";
import type { StageReport } from "../../../shared/telemetry/stage.ts";
import { MINUTE, SECOND } from "../../../shared/time/time.ts";
import { formatDuration } from "../../client/format.ts";
import { promptly } from "../http/errors.ts";
import { STAGES } from "./stages.ts";

const log = createLogger("web");

export interface Notice {
  level: "fault" | "caution";
  headline: string;
  detail: string | null;
  suggestDemo?: boolean;
}

/** Worst first. */
const TROUBLES = [
  ["down", "fault"],
  ["stalled", "fault"],
  ["stopped", "caution"],
  ["degraded", "caution"],
] as const;

const BEHIND = 5 * MINUTE;

/** The worst trouble only: Status has the rest. */
function troubleOf(reports: StageReport[]): Notice | null {
  if (reports.length > 0 && reports.every((r) => r.state === "stopped")) {
    return {
      level: "caution",
      headline: "Editwire is not recording.",
      detail: "These pages show what it stored before it stopped.",
    };
  }
  for (const [state, level] of TROUBLES) {
    const troubled = reports.filter((report) => report.state === state);
    const stages = new Set(troubled.map(({ stage }) => stage));
    const stage = [...STAGES.keys(), ...stages].find((s) => stages.has(s));
    if (!stage) continue;
    const { failing, struggling } = STAGES.get(stage) ?? {};
    return {
      level,
      headline: (state === "degraded" ? struggling : failing) ??
        `Part of Editwire (${stage}) needs attention.`,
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
    headline: "Editwire is catching up.",
    detail: `It is ${
      formatDuration((bridge.lag_seconds ?? 0) * SECOND)
    } behind.`,
  };
}

const troubleIn = perStore(() => ({ logged: false }));

/** Null when the store does not answer, which is logged once for as long as it lasts. */
export async function readReports(
  sql: Sql,
  patience?: number,
): Promise<StageReport[] | null> {
  const trouble = troubleIn(sql);
  try {
    const reports = await promptly(readStageReports(sql), patience);
    trouble.logged = false;
    return reports;
  } catch (error) {
    if (!trouble.logged) {
      log.warn(`Cannot read the stages' reports: ${describeError(error)}`);
    }
    trouble.logged = true;
    return null;
  }
}

export async function loadNotices(sql: Sql): Promise<Notice[]> {
  return noticesOf(await readReports(sql));
}

/** The one thing a visitor should know about the pipeline before trusting the page, if any. */
export function noticesOf(reports: StageReport[] | null): Notice[] {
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
