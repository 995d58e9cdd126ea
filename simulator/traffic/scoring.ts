import { DAY, HOUR, MINUTE } from "../../shared/time/time.ts";
import type { Label } from "./scene.ts";

export interface Alert {
  kind: string;
  /** A title, or a country's code. */
  subject: string;
  time: number;
  /** The row in which it is shown. */
  story?: string;
}

const IN_TIME = 30 * MINUTE;

/**
 * Of the stories with several alerts, how many are shown in one row; and of all stories with an
 * alert, how many share a row with another story.
 */
function scoreRows(labelOf: Map<Alert, Label>) {
  const storyOf = (alert: Alert) =>
    labelOf.get(alert)?.story ?? labelOf.get(alert);
  const stories = [...Map.groupBy(labelOf.keys(), storyOf).values()];
  const rows = Map.groupBy(labelOf.keys(), (alert) => alert.story);
  const spread = stories.filter((alerts) => alerts.length > 1);
  return {
    whole: {
      stories: spread.length,
      found:
        spread.filter((alerts) =>
          new Set(alerts.map((a) => a.story)).size === 1
        ).length,
    },
    mixed: {
      stories: stories.length,
      found:
        stories.filter((alerts) =>
          alerts.some((alert) =>
            rows.get(alert.story)?.some((other) =>
              storyOf(other) !== storyOf(alert)
            )
          )
        ).length,
    },
  };
}

/**
 * Scores alerts against the planted stories. Each story's first alert is
 * correct; any other is false, a second on the same story included.
 */
export function scoreAlerts(alerts: Alert[], labels: Label[]) {
  const unexplained = new Set(alerts.toSorted((a, b) => a.time - b.time));
  const labelOf = new Map<Alert, Label>();
  const delaysOf = (kind: string) =>
    labels.filter((label) => label.kind === kind).map((label) => {
      const alert = [...unexplained].find(({ kind, subject, time }) =>
        kind === (label.kind === "slow story" ? "page" : label.kind) &&
        subject === label.subject &&
        time >= label.from && time <= label.to + HOUR
      );
      if (alert) {
        unexplained.delete(alert);
        labelOf.set(alert, label);
      }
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
    slow: summary("slow story", 2 * DAY),
    rows: scoreRows(labelOf),
    falseAlerts: [...unexplained],
  };
}
