import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { isoDay } from "../shared/markets.ts";
import type { Sql } from "./connect.ts";

/** A day of one country and topic. The lists have a number for each hour. */
interface CountedDay {
  day: number;
  country_code: string;
  topic: string;
  edits: number[];
  human_edits: number[];
  editors: number[];
}

interface EditSize {
  added: number;
  removed: number;
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

async function copyInto(
  sql: Sql,
  unit: "hour" | "day",
  lines: string[],
): Promise<void> {
  await pipeline(
    Readable.from([lines.join("")]),
    await sql.unsafe(
      `copy wm_${unit} (${unit}, country_code, topic, edits, human_edits, editors, bytes_added, bytes_removed)
      from stdin`,
    ).writable(),
  );
}

/** Writes the hourly and daily counts of days that have none yet. */
export async function writeRollups(
  sql: Sql,
  days: CountedDay[],
  { added, removed }: EditSize,
): Promise<void> {
  const [hourly, daily]: [string[], string[]] = [[], []];
  const figures = (edits: number, human = 0, editors = 0) =>
    `${edits}\t${human}\t${editors}\t${edits * added}\t${edits * removed}\n`;
  // In the order of the key, each row goes to the index page of the one before.
  for (
    const [key, own] of Map.groupBy(
      days,
      (d) => `${d.country_code}\t${d.topic}`,
    )
  ) {
    for (const { day, edits, human_edits, editors } of own) {
      const date = isoDay(day);
      edits.forEach((count, hour) => {
        if (count === 0) return;
        hourly.push(
          `${date} ${hour}:00\t${key}\t${
            figures(count, human_edits[hour], editors[hour])
          }`,
        );
      });
      daily.push(
        `${date}\t${key}\t${
          figures(sum(edits), sum(human_edits), sum(editors))
        }`,
      );
    }
  }
  await copyInto(sql, "hour", hourly);
  await copyInto(sql, "day", daily);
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
