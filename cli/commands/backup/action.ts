import { backUp } from "../../../db/backup/backup.ts";
import { hasDatabase, openUnmigrated } from "../../../db/postgres/store.ts";
import { UsageError } from "../../../shared/errors.ts";
import { settingsForCommand, shutdownSignal } from "../../context.ts";
import { withRowCounts } from "./row_counts.ts";
import type { Format } from "../../output.ts";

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
  await withRowCounts(
    format,
    (options) => backUp(store.sql, file, { ...options, signal }),
  );
}
