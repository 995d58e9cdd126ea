import { finished } from "node:stream/promises";
import { Buffer } from "node:buffer";
import type { Sql, Transaction } from "./connect.ts";

type Cell = string | number | null;

const ESCAPES: Record<string, string> = {
  "\\": "\\\\",
  "\t": "\\t",
  "\n": "\\n",
  "\r": "\\r",
  "\0": "",
};

function cellText(cell: Cell): string {
  if (typeof cell === "string") {
    return cell.replace(/[\\\t\n\r\0]/g, (mark) => ESCAPES[mark] ?? "");
  }
  return cell === null ? "\\N" : String(cell);
}

/** Characters in one COPY. Each is whole, so that a file's error never finds one under way. */
const COPY_LENGTH = 2_000_000;

async function copy(
  tx: Transaction,
  table: string,
  lines: string[],
): Promise<void> {
  const stream = await tx`copy ${tx(table)} from stdin`.writable();
  const done = finished(stream);
  stream.end(Buffer.from(lines.join("")));
  await done;
}

/** Streams rows into a table whose columns are `columnsOf` a row. */
export async function copyRows<Row>(
  tx: Transaction,
  table: string,
  batches: AsyncIterable<Row[]> | Iterable<Row[]>,
  columnsOf: (row: Row) => Cell[],
): Promise<void> {
  let lines: string[] = [];
  let length = 0;
  for await (const batch of batches) {
    for (const row of batch) {
      const line = `${columnsOf(row).map(cellText).join("\t")}\n`;
      lines.push(line);
      length += line.length;
    }
    if (length < COPY_LENGTH) continue;
    await copy(tx, table, lines);
    lines = [];
    length = 0;
  }
  if (length > 0) await copy(tx, table, lines);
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
