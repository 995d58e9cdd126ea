import { Counter, Gauge, Registry } from "prom-client";
import { type Metric, type MetricName, METRICS } from "./metrics.ts";
import type { StageReport } from "./stage.ts";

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
