import { LRUCache } from "lru-cache";
import type { Sql } from "../../../db/postgres/connect.ts";
import { newsCoverage, newsExtent } from "../../../db/feeds/news.ts";
import { readStageReports } from "../../../db/status/stages.ts";
import {
  readEditStatus,
  readGaps,
  readPriceStatus,
  readSetAside,
  readTableSizes,
} from "../../../db/status/status.ts";
import type { MetricName } from "../../../shared/telemetry/metrics.ts";
import { QUARTER } from "../../../shared/domain/news.ts";
import type { StageReport } from "../../../shared/telemetry/stage.ts";
import { DAY, SECOND } from "../../../shared/time/time.ts";
import { readRegionalStatus } from "../../../signals/spikes/learning.ts";
import { promptly } from "../http/errors.ts";
import { problemsOf } from "./advice.ts";

const LISTED = 20;
const REUSED_FOR = 10 * SECOND;
const PIPELINE = ["bridge", "wikidata", "kafka", "tagger", "spikes"];

/** Coverage is of the day up to the latest news. */
async function readNews(sql: Sql) {
  const to = (await newsExtent(sql))?.to;
  if (!to) return null;
  return {
    latest: new Date(+to - QUARTER),
    ...await newsCoverage(sql, { from: new Date(+to - DAY), to }),
  };
}

/** One after another, so as to take one connection from the pipeline's pool. */
async function readStore(sql: Sql) {
  return {
    edits: await readEditStatus(sql),
    regional: await readRegionalStatus(sql),
    prices: await readPriceStatus(sql),
    news: await readNews(sql),
    gaps: await readGaps(sql, LISTED),
    setAside: await readSetAside(sql, LISTED),
    tables: await readTableSizes(sql),
  };
}

type StoreFacts = Awaited<ReturnType<typeof readStore>>;
export type Facts = StoreFacts & { stages: StageReport[] };

/** However many tabs are open, the store is read once in a while. */
const recent = new LRUCache<Sql, StoreFacts>({
  max: 4,
  ttl: REUSED_FOR,
  ignoreFetchAbort: true,
  fetchMethod: (sql) => readStore(sql),
});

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

async function readStatus(sql: Sql) {
  const [stages, store] = await Promise.all([
    readStageReports(sql),
    recent.forceFetch(sql),
  ]);
  const now = new Date();
  const place = ({ stage }: StageReport) =>
    PIPELINE.indexOf(stage) + 1 || PIPELINE.length + 1;
  return {
    ...store,
    now,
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
export async function loadStatus(sql: Sql): Promise<Status> {
  return JSON.parse(
    JSON.stringify(await promptly(readStatus(sql), 9 * SECOND)),
  );
}
