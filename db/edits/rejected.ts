import { cleanText } from "../../shared/text/clean.ts";
import type { Sql } from "../postgres/connect.ts";

export interface RejectedRecord {
  /** Where it came from, which also keeps a redelivered one from being kept twice. */
  source: string;
  problem: string;
  record: Uint8Array;
}

export async function setAside(
  sql: Sql,
  { source, problem, record }: RejectedRecord,
): Promise<void> {
  await sql`
    insert into wm_rejected (source, problem, record)
    values (${source}, ${cleanText(problem)}, ${record})
    on conflict (source) do update set problem = excluded.problem, record = excluded.record`;
}
