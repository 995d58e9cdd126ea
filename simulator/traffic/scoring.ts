import { HOUR, MINUTE } from "../../shared/time.ts";
import type { Label, SimulatedEdit } from "./scene.ts";

export interface Alert {
  kind: string;
  /** A title, or a country's code. */
  subject: string;
  time: number;
}

const IN_TIME = 30 * MINUTE;

/** Each story earns one alert. Any other alert is false, a second on the same story included. */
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

/** Alerts of a subject, leaving out those within three hours of the last time it qualified. */
function withoutRepeats(
  kind: string,
  subject: string,
  times: number[],
): Alert[] {
  return times.filter((time, index) =>
    time - (times[index - 1] ?? -Infinity) > 3 * HOUR
  )
    .map((time) => ({ kind, subject, time }));
}

/** The usual rule: five edits by two or more people, each within a minute of the last. */
export function quickSuccession(edits: SimulatedEdit[]): Alert[] {
  const pages = Map.groupBy(
    edits.filter((edit) => !edit.bot),
    (edit) => edit.title,
  );
  return [...pages].flatMap(([title, own]) => {
    const times = own.filter((_, index) => {
      const five = own.slice(Math.max(0, index - 4), index + 1);
      return five.length === 5 && new Set(five.map((edit) =>
            edit.user
          )).size > 1 &&
        five.every((edit, at) =>
          edit.time - (five[at - 1] ?? edit).time <= MINUTE
        );
    }).map((edit) => edit.time);
    return withoutRepeats("page", title, times);
  });
}

/** The other usual rule: a country's edits in 15 minutes, three deviations above the last day's mean. */
export function threeDeviations(edits: SimulatedEdit[]): Alert[] {
  const [step, day, start] = [15 * MINUTE, 96, edits[0]?.time ?? 0];
  const located = edits.filter((edit) => !edit.bot && edit.country);
  return [...Map.groupBy(located, (edit) => edit.country ?? "")].flatMap(
    ([country, own]) => {
      const steps = Map.groupBy(
        own,
        (edit) => Math.floor((edit.time - start) / step),
      );
      const times = [...steps].filter(([index, now]) => {
        const past = Array.from(
          { length: day },
          (_, ago) => steps.get(index - ago - 1)?.length ?? 0,
        );
        const mean = past.reduce((a, b) => a + b) / day;
        const variance = past.reduce((sum, count) =>
          sum + (count - mean) ** 2, 0) / day;
        return index >= day && now.length >= 5 &&
          now.length > mean + 3 * Math.sqrt(variance);
      }).map(([index]) => start + (index + 1) * step);
      return withoutRepeats("region", country, times);
    },
  );
}
