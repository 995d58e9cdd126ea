import { readStageReports } from "../../../db/status/stages.ts";
import type { MetricName } from "../../../shared/telemetry/metrics.ts";
import type { StageReport } from "../../../shared/telemetry/stage.ts";
import { SECOND } from "../../../shared/time/time.ts";
import { promptly } from "../http/errors.ts";
import type { Services } from "../services.ts";
import { problemsOf } from "./advice.ts";
import { readStoreFacts } from "./facts.ts";

const PIPELINE = ["bridge", "wikidata", "kafka", "tagger", "spikes"];

/** A metric's values by label, summed over workers, largest first. */
function byLabel(
  stages: StageReport[],
  metric: MetricName,
): [string, number][] {
  const sums = new Map<string, number>();
  for (
    const [label, value] of stages.flatMap((s) =>
      Object.entries(s.metrics[metric] ?? {})
    )
  ) {
    sums.set(label, (sums.get(label) ?? 0) + value);
  }
  return [...sums].sort(([, a], [, b]) => b - a);
}

function countsOf(stages: StageReport[]) {
  const total = (metric: MetricName) =>
    byLabel(stages, metric).reduce((sum, [, value]) => sum + value, 0);
  return {
    seen: total("events_seen_total"),
    inFlight: total("events_in_flight"),
    backlog: total("wikidata_backlog"),
    outcomes: (["sent", "unlocated", "dropped"] as const).flatMap((outcome) =>
      byLabel(stages, `events_${outcome}_total`)
        .map(([reason, events]) => ({ outcome, reason, events }))
    ),
  };
}

async function readStatus({ sql, forecastDisk }: Services) {
  const [stages, store, diskForecast] = await Promise.all([
    readStageReports(sql),
    readStoreFacts(sql),
    forecastDisk(),
  ]);
  const now = new Date();
  const place = ({ stage }: StageReport) =>
    PIPELINE.indexOf(stage) + 1 || PIPELINE.length + 1;
  return {
    ...store,
    now,
    diskForecast,
    problems: problemsOf({ ...store, stages }, +now),
    counts: countsOf(stages),
    stages: stages.toSorted((a, b) => place(a) - place(b))
      .map(({ metrics: _, ...stage }) => stage),
  };
}

type AsJson<T> = T extends Date ? string
  : T extends object ? { [Key in keyof T]: AsJson<T[Key]> }
  : T;

export type Status = AsJson<Awaited<ReturnType<typeof readStatus>>>;

/** The Status page's content, as plain JSON. */
export async function loadStatus(services: Services): Promise<Status> {
  return JSON.parse(
    JSON.stringify(await promptly(readStatus(services), 9 * SECOND)),
  );
}
