import type { StageReport } from "../../../shared/telemetry/stage.ts";

/**
 * Why a page may have nothing to show. `filling` is the demo before its history
 * is whole; `unchecked` is edits arriving with no detector at work.
 */
export type Pipeline = "idle" | "filling" | "unchecked" | "running";

export function pipelineOf(
  reports: StageReport[],
  simulated: boolean,
): Pipeline {
  const isAlive = (name: string) =>
    reports.some(({ stage, state }) =>
      stage === name && state !== "stopped" && state !== "stalled"
    );
  if (!isAlive("bridge") && !isAlive("tagger")) return "idle";
  if (isAlive("spikes")) return "running";
  return simulated ? "filling" : "unchecked";
}
