import { describeError } from "../../shared/errors.ts";
import type { Stage } from "../../shared/telemetry/stage.ts";
import { SECOND } from "../../shared/time/time.ts";
import { sleep } from "../../shared/async/waiting.ts";
import type { Sql } from "../postgres/connect.ts";
import { forgetStages, saveStageReports } from "./stages.ts";

const LOOK_INTERVAL = SECOND;
const REPEAT_INTERVAL = 5 * SECOND;
const FAILURES_IGNORED = 2;

/** Publishes the stages' reports for `web` to show, until `signal` marks them as stopped. */
export async function keepReporting(
  sql: Sql,
  stages: Stage[],
  signal: AbortSignal,
): Promise<void> {
  // If this fails, `readStageReports` still prefers running workers to stopped ones.
  await forgetStages(sql, stages.map((stage) => stage.name)).catch(() => {});
  let last = { content: "", at: 0 };
  let failures = 0;
  const report = async () => {
    const reports = stages.map((stage) => stage.report());
    const content = JSON.stringify(
      reports.map((r) => [r.state, r.detail, r.metrics]),
    );
    if (content === last.content && Date.now() - last.at < REPEAT_INTERVAL) {
      return;
    }
    last = { content, at: Date.now() };
    try {
      await saveStageReports(sql, reports);
      failures = 0;
      stages[0]?.setTrouble("reports to the store", null);
    } catch (error) {
      if (++failures <= FAILURES_IGNORED) return;
      stages[0]?.setTrouble(
        "reports to the store",
        `Cannot report this worker's state to Postgres (${
          describeError(error)
        }). The dashboard will show it as stalled.`,
      );
    }
  };
  while (!signal.aborted) {
    await report();
    await sleep(LOOK_INTERVAL, signal);
  }
  for (const stage of stages) stage.setState("stopped");
  await report();
}
