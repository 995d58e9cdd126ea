import { backUp, type TransferOptions } from "../../../db/backup/backup.ts";
import { restore as restoreFile } from "../../../db/backup/restore.ts";
import { hasDatabase, openUnmigrated } from "../../../db/postgres/store.ts";
import { UsageError } from "../../../shared/errors.ts";
import { showProgress } from "../../../shared/telemetry/progress.ts";
import { settingsForCommand, shutdownSignal } from "../../context.ts";
import { type Format, printRows } from "../../output.ts";

/** Shows progress while `transfer` runs, and then prints the rows of each table. */
async function counted(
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

export async function backup(
  file: string,
  { format }: { format: Format },
): Promise<void> {
  const settings = settingsForCommand();
  if (
    file === "-" || (await Deno.stat(file).catch(() => null))?.isFile === false
  ) {
    throw new UsageError(`Cannot back up to ${file}: name an ordinary file`);
  }
  if (!hasDatabase(settings)) {
    throw new Error(
      `There is no store to back up in ${settings.EDITWIRE_DATA_DIR}`,
    );
  }
  const signal = shutdownSignal();
  await using store = await openUnmigrated(settings);
  await counted(
    format,
    (options) => backUp(store.sql, file, { ...options, signal }),
  );
}

export async function restore(
  file: string,
  { format, replace }: { format: Format; replace?: boolean },
): Promise<void> {
  const settings = settingsForCommand();
  const signal = shutdownSignal();
  await using store = await openUnmigrated(settings);
  await counted(
    format,
    (options) => restoreFile(store.sql, file, { ...options, signal, replace }),
  );
}
