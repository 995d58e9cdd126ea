import type { CountedDay } from "../../shared/domain/counted_day.ts";
import { isoDay } from "../../shared/time/time.ts";
import type { Sql } from "../postgres/connect.ts";
import { copyInto } from "../postgres/copy.ts";
import { asEditWriter } from "../edits/writes.ts";
import type { Queryable } from "../postgres/snapshot.ts";

interface EditSize {
  added: number;
  removed: number;
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

const COLUMNS =
  "country_code, topic, edits, human_edits, editors, bytes_added, bytes_removed";
const CLOCK = Array.from({ length: 24 }, (_, hour) => ` ${hour}:00+0`);

/** Rows for COPY, ordered by key, so that consecutive rows go to the same index page. */
function linesOf(days: CountedDay[], { added, removed }: EditSize) {
  const lines = { hourly: "", daily: "" };
  for (
    const [key, own] of Map.groupBy(
      days,
      (d) => `\t${d.country_code}\t${d.topic}\t`,
    )
  ) {
    const line = (time: string, edits: number, human = 0, editors = 0) =>
      [time + key + edits, human, editors, edits * added, edits * removed].join(
        "\t",
      ) + "\n";
    for (const { day, edits, human_edits, editors } of own) {
      const date = isoDay(day);
      edits.forEach((count, hour) => {
        if (count === 0) return;
        lines.hourly += line(
          date + CLOCK[hour],
          count,
          human_edits[hour],
          editors[hour],
        );
      });
      lines.daily += line(date, sum(edits), sum(human_edits), sum(editors));
    }
  }
  return lines;
}

async function copy(
  sql: Queryable,
  table: string,
  unit: string,
  lines: string,
): Promise<void> {
  const data = new TextEncoder().encode(lines);
  await copyInto(sql, `${table} (${unit}, ${COLUMNS})`, data);
}

/** Writes the hourly and daily counts of days that have none. */
export async function writeRollups(
  sql: Sql,
  days: CountedDay[],
  size: EditSize,
): Promise<void> {
  const { hourly, daily } = linesOf(days, size);
  await copy(sql, "wm_hour", "hour", hourly);
  await copy(sql, "wm_day", "day", daily);
}

/** Writes the first hours of a day whose later edits the live stream may be counting. */
export async function addRollups(
  sql: Sql,
  day: CountedDay[],
  size: EditSize,
): Promise<void> {
  const { hourly, daily } = linesOf(day, size);
  await asEditWriter(sql, async (tx) => {
    await copy(tx, "wm_hour", "hour", hourly);
    await tx`create temporary table earlier (like wm_day) on commit drop`;
    await copy(tx, "earlier", "day", daily);
    await tx`
      insert into wm_day as c table earlier
      on conflict (country_code, topic, day) do update set
        edits = c.edits + excluded.edits,
        human_edits = c.human_edits + excluded.human_edits,
        bytes_added = c.bytes_added + excluded.bytes_added,
        bytes_removed = c.bytes_removed + excluded.bytes_removed`;
  });
}

/**
 * Removes the minute counts before `time`. They cover only a few stories, and would be read as all
 * that happened then.
 */
export async function deleteMinutesBefore(
  sql: Sql,
  time: number,
): Promise<void> {
  await sql`delete from wm_minute where minute < ${new Date(time)}`;
}

/** Marks the days from `from` up to `to` as retention does, so that their edits are not counted twice. */
export async function markExpired(
  sql: Sql,
  from: number,
  to: number,
): Promise<void> {
  await sql`
    insert into wm_expired_day
    select generate_series(${isoDay(from)}::date, ${
    isoDay(to)
  }::date - 1, '1 day')`;
}
