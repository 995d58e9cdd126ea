import type { Sql, Transaction } from "../postgres/connect.ts";
import { type Cell, CopyData, copyInto } from "../postgres/copy.ts";

/**
 * Bytes in one COPY. Its rows are gathered first, so that an error in the file never
 * interrupts a COPY.
 */
const COPY_LENGTH = 2_000_000;

/** Streams rows into a table whose columns are `columnsOf` a row. */
export async function copyRows<Row>(
  tx: Transaction,
  table: string,
  batches: AsyncIterable<Row[]> | Iterable<Row[]>,
  columnsOf: (row: Row) => Cell[],
): Promise<void> {
  let data = new CopyData();
  for await (const batch of batches) {
    for (const row of batch) data.add(columnsOf(row));
    if (data.byteLength < COPY_LENGTH) continue;
    await copyInto(tx, table, data.bytes());
    data = new CopyData();
  }
  if (data.byteLength > 0) await copyInto(tx, table, data.bytes());
}

/** A transaction that may take hours, whatever limits the server sets by default. */
export function inLongTransaction<T>(
  sql: Sql,
  work: (tx: Transaction) => Promise<T>,
): Promise<T> {
  return sql.begin(async (tx) => {
    await tx`
      select set_config('statement_timeout', '0', true), set_config('jit', 'off', true),
        set_config('idle_in_transaction_session_timeout', '0', true)`;
    return await work(tx);
  }) as Promise<T>;
}
