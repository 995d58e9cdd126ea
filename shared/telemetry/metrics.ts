import { Counter, Gauge, Registry } from "prom-client";
import type { StageReport } from "./stage.ts";

interface Metric {
  help: string;
  label?: string;
}

/** Served with the prefix `editwire_`. Names ending in `_total` are counters. */
const METRICS = {
  events_seen_total: { help: "Events read from the stream" },
  events_sent_total: { help: "Article edits handed on with a country" },
  events_unlocated_total: {
    help: "Article edits handed on without a country",
    label: "reason",
  },
  events_dropped_total: { help: "Events filtered out", label: "reason" },
  events_in_flight: { help: "Edits read and not yet handed on" },
  edits_revisited_total: {
    help: "Stored edits handed on again with an answer",
  },
  stream_connections_total: { help: "Connections made to the stream" },
  wikidata_requests_total: { help: "Requests to Wikidata", label: "route" },
  wikidata_failures_total: { help: "Failed requests to Wikidata" },
  wikidata_articles_total: { help: "Articles that Wikidata answered for" },
  wikidata_backlog: { help: "Articles waiting for a lookup" },
  edits_stored_total: { help: "New rows in wm_edit" },
  edits_corrected_total: { help: "Rows placed after they were stored" },
  edits_redelivered_total: { help: "Edits that were already stored" },
  records_rejected_total: { help: "Bad records set aside in wm_rejected" },
  webhooks_total: { help: "Alerts posted to webhooks", label: "outcome" },
} satisfies Record<string, Metric>;

export type MetricName = keyof typeof METRICS;

/** Each metric's value by label; the label is empty for a metric that has none. */
export type MetricValues = Partial<Record<MetricName, Record<string, number>>>;

/** The stages' reports in Prometheus's text format. */
export async function metricsResponse(
  reports: StageReport[],
): Promise<Response> {
  const registry = new Registry();
  const define = (name: string, { help, label }: Metric) => {
    const Kind = name.endsWith("_total") ? Counter : Gauge;
    return new Kind<string>({
      name: `editwire_${name}`,
      help,
      labelNames: ["stage", "worker", ...label ? [label] : []],
      registers: [registry],
    });
  };
  const labelsOf = (r: StageReport) => ({ stage: r.stage, worker: r.instance });

  const up = define("stage_up", { help: "1 while a stage is doing its work" });
  const lag = define("stage_lag_seconds", {
    help: "Age of the newest event that a stage has handled",
  });
  for (const report of reports) {
    const working = report.state === "ok" || report.state === "degraded";
    up.inc(labelsOf(report), Number(working));
    if (report.lag_seconds !== null) {
      lag.inc(labelsOf(report), report.lag_seconds);
    }
  }
  for (const [name, metric] of Object.entries<Metric>(METRICS)) {
    const series = define(name, metric);
    for (const report of reports) {
      const values = report.metrics[name as MetricName] ?? {};
      for (const [label, value] of Object.entries(values)) {
        const own = metric.label ? { [metric.label]: label } : {};
        series.inc({ ...labelsOf(report), ...own }, value);
      }
    }
  }
  return new Response(await registry.metrics(), {
    headers: { "content-type": registry.contentType },
  });
}
