import type { Sql, Transaction } from "../../db/postgres/connect.ts";
import type { Positions } from "../../db/spikes/pages.ts";

/** One look at the edits that changed since a detector's cursor. */
export interface Round {
  sql: Sql;
  reads: Transaction;
  positions: Positions;
  threshold: number;
  /** The event time that the previous round reached. */
  reached: Date | null;
  /** Whether the store's edits have got to this time. */
  hasPassed(time: Date): boolean;
  signal: AbortSignal;
}
