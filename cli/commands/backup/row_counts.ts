import type { TransferOptions } from "../../../db/backup/backup.ts";
import { showProgress } from "../../../shared/telemetry/progress.ts";
import { type Format, printRows } from "../../output.ts";

/** Shows progress while `transfer` runs, and then prints the rows of each table. */
export async function withRowCounts(
  format: Format,
  transfer: (options: TransferOptions) => Promise<void>,
): Promise<void> {
  const counts = new Map<string, number>();
  let progress = "Starting";
  {
    using _ = showProgress(() => progress);
    await transfer({
      onRows(table, rows) {
        const total = (counts.get(table) ?? 0) + rows;
        counts.set(table, total);
        progress = `${table}: ${total.toLocaleString("en")} rows`;
      },
    });
  }
  await printRows(
    [...counts].map(([table, rows]) => ({ table, rows })),
    format,
  );
}
