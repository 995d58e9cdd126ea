// The simple rules that the detectors are compared with.
import { HOUR, MINUTE } from "../../shared/time/time.ts";
import type { SimulatedEdit } from "./scene.ts";
import type { Alert } from "./scoring.ts";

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

/** Five edits by two or more people, each within a minute of the last. */
export function quickSuccession(edits: SimulatedEdit[]): Alert[] {
  const pages = Map.groupBy(
    edits.filter((edit) => !edit.bot),
    (edit) => edit.title,
  );
  return [...pages].flatMap(([title, own]) => {
    const times = own.filter((_, index) => {
      const five = own.slice(Math.max(0, index - 4), index + 1);
      const people = new Set(five.map((edit) => edit.user));
      return five.length === 5 && people.size > 1 &&
        five.every((edit, at) =>
          edit.time - (five[at - 1] ?? edit).time <= MINUTE
        );
    }).map((edit) => edit.time);
    return withoutRepeats("page", title, times);
  });
}

/** A country's edits in 15 minutes, three deviations above the last day's mean. */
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
