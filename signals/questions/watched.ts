import { readMissedPeriods } from "../../db/counts/attention.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import { type Asked, readEditedMinutes } from "../../db/counts/questions.ts";
import { DAY, floorTo, MINUTE, type Span } from "../../shared/time/time.ts";
import { recordedSpans } from "../markets/coverage.ts";

/** The parts of a period in which edits were being recorded, so that a minute without one is a zero. */
export async function readWatched(sql: Sql, asked: Asked): Promise<Span[]> {
  const [from, to] = [+asked.from, +asked.to];
  // The days either side show whether a silence at an end of the period is a gap.
  const [active, missed] = await Promise.all([
    readEditedMinutes(sql, { from: Math.max(0, from - DAY), to: to + DAY }),
    readMissedPeriods(sql),
  ]);
  // A gap that a replay has since filled does not count.
  const gaps = missed.map((gap) => ({ from: +gap.from, to: +gap.to }))
    .filter((gap) =>
      gap.from < to && gap.to > from &&
      !active.some(({ time }) => time > gap.from && time + MINUTE < gap.to)
    );
  return recordedSpans(active, MINUTE, gaps).map((span) => ({
    from: Math.max(from, floorTo(span.from, MINUTE)),
    to: Math.min(to, Math.ceil(span.to / MINUTE) * MINUTE),
  })).filter((span) => span.from < span.to);
}
