import { z } from "zod";
import { readLatestMinute } from "../../db/counts/activity.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import { HOUR, MINUTE } from "../../shared/time/time.ts";
import type { Found } from "./results.ts";

export interface Tool {
  description: string;
  input: z.ZodObject;
  /** `given` has already been validated against `input`. */
  run(sql: Sql, given: unknown): Promise<Found>;
}

export function tool<Shape extends z.ZodRawShape>(
  description: string,
  shape: Shape,
  run: (sql: Sql, given: z.output<z.ZodObject<Shape>>) => Promise<Found>,
): Tool {
  // Strict, since a misspelt filter would return everything.
  return { description, input: z.strictObject(shape), run: run as Tool["run"] };
}

/** When the stored edits end. Results say so, or an out-of-date store would look like a quiet day. */
export async function editsUntil(sql: Sql): Promise<Date | null> {
  const latest = await readLatestMinute(sql, new Date(Date.now() + HOUR));
  return latest && new Date(+latest + MINUTE);
}
