import { HOUR, MINUTE } from "../../shared/time/time.ts";
import type { Label } from "./scene.ts";

export interface Alert {
  kind: string;
  /** A title, or a country's code. */
  subject: string;
  time: number;
}

const IN_TIME = 30 * MINUTE;

/**
 * Scores alerts against the planted stories. Each story's first alert is
 * correct; any other is false, a second on the same story included.
 */
export function scoreAlerts(alerts: Alert[], labels: Label[]) {
  const unexplained = new Set(alerts.toSorted((a, b) => a.time - b.time));
  const delaysOf = (kind: string) =>
    labels.filter((label) => label.kind === kind).map((label) => {
      const alert = [...unexplained].find(({ kind, subject, time }) =>
        kind === label.kind && subject === label.subject &&
        time >= label.from && time <= label.to + HOUR
      );
      if (alert) unexplained.delete(alert);
      return (alert?.time ?? Infinity) - label.from;
    }).sort((a, b) => a - b);
  const summary = (kind: string, limit: number) => {
    const delays = delaysOf(kind);
    return {
      stories: delays.length,
      found: delays.filter((delay) => delay <= limit).length,
      medianMinutes: (delays[delays.length >> 1] ?? Infinity) / MINUTE,
    };
  };
  return {
    page: summary("page", IN_TIME),
    region: summary("region", IN_TIME),
    dispute: summary("dispute", 3 * HOUR),
    falseAlerts: [...unexplained],
  };
}
