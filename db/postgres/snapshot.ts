import type { Sql, Transaction } from "./connect.ts";

export type Queryable = Sql | Transaction;

/** Runs several reads against the store as it was at one instant. */
export function inSnapshot<T>(
  sql: Sql,
  read: (tx: Transaction) => Promise<T>,
): Promise<T> {
  return sql.begin(
    "isolation level repeatable read read only",
    read,
  ) as Promise<T>;
}
