import { createLogger, hideSecrets, type Logger } from "./log.ts";
import type { MetricName, MetricValues } from "./metrics.ts";

/**
 * `degraded` still moves edits along, as when Wikidata is slow; `down` does not.
 * `stalled` is never reported: readers conclude it from a missing heartbeat.
 */
export type StageState =
  | "starting"
  | "standby"
  | "ok"
  | "degraded"
  | "down"
  | "stalled"
  | "stopped";

export interface StageReport {
  stage: string;
  /** Tells apart several workers of one stage. */
  instance: string;
  state: StageState;
  /** What is wrong and what to do, in plain words. */
  detail: string | null;
  /** How far the newest event handled is behind the clock. */
  lag_seconds: number | null;
  metrics: MetricValues;
}

const INSTANCE = crypto.randomUUID().slice(0, 8);

/** The state and counters of one part of the pipeline, for logs, `/healthz` and `/metrics`. */
export class Stage {
  readonly name: string;
  readonly log: Logger;
  #state: StageState = "starting";
  #detail: string | null = null;
  #eventTime: number | null = null;
  #metrics: MetricValues = {};
  #troubles = new Map<string, { detail: string; until: number }>();

  constructor(name: string, log: Logger = createLogger(name)) {
    this.name = name;
    this.log = log;
  }

  /** Logs trouble when it is new, and the recovery from it. */
  setState(state: StageState, detail: string | null = null): void {
    if (state === this.#state && detail === this.#detail) return;
    const troubled = (s: StageState) => s === "down" || s === "degraded";
    if (troubled(state)) this.log.warn(detail ?? state);
    else if (state === "ok" && troubled(this.#state)) {
      this.log.info("Working again");
    }
    this.#state = state;
    this.#detail = detail;
  }

  /**
   * Notes a lasting failure beside the stage's main work, or with null its end. While there is any,
   * a stage that is otherwise ok reports itself degraded. Each is logged when it starts and ends.
   * For work that may not be tried again for long, `lapsesMs` ends it unless it is noted again.
   */
  setTrouble(
    subject: string,
    detail: string | null,
    lapsesMs = Infinity,
  ): void {
    if (detail === null) {
      if (this.#troubles.delete(subject)) {
        this.log.info(`Working again: ${subject}`);
      }
      return;
    }
    if (!this.#troubles.has(subject)) this.log.warn(detail);
    this.#troubles.set(subject, { detail, until: Date.now() + lapsesMs });
  }

  /** Notes the event time, in epoch milliseconds, that this stage has reached. */
  reached(eventTime: number): void {
    this.#eventTime = eventTime;
  }

  count(metric: MetricName, amount = 1, label = ""): void {
    const values = this.#metrics[metric] ??= {};
    values[label] = (values[label] ?? 0) + amount;
  }

  gauge(metric: MetricName, value: number): void {
    this.#metrics[metric] = { "": value };
  }

  /** A metric's value, summed over its labels. */
  total(metric: MetricName): number {
    return Object.values(this.#metrics[metric] ?? {})
      .reduce((sum, value) => sum + value, 0);
  }

  report(): StageReport {
    for (const [subject, { until }] of this.#troubles) {
      if (Date.now() >= until) this.#troubles.delete(subject);
    }
    const isTroubled = this.#troubles.size > 0 &&
      (this.#state === "ok" || this.#state === "degraded");
    const details = [
      ...Array.from(this.#troubles.values(), ({ detail }) => detail),
      ...this.#state === "degraded" && this.#detail ? [this.#detail] : [],
    ];
    const detail = isTroubled ? details.join(" ") : this.#detail;
    return {
      stage: this.name,
      instance: INSTANCE,
      state: isTroubled ? "degraded" : this.#state,
      detail: detail && hideSecrets(detail),
      lag_seconds: this.#eventTime === null
        ? null
        : Math.max(0, Math.round((Date.now() - this.#eventTime) / 100) / 10),
      metrics: structuredClone(this.#metrics),
    };
  }
}

/** The body of `/healthz`, and whether its status is 200 or 503. */
export function healthOf(reports: StageReport[]): {
  healthy: boolean;
  stages: Omit<StageReport, "metrics">[];
} {
  return {
    healthy: reports.every((r) => r.state !== "down" && r.state !== "stalled"),
    stages: reports.map(({ metrics: _, ...rest }) => rest),
  };
}
