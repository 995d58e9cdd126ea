import { restore as restoreFile } from "../../../db/backup/restore.ts";
import { openUnmigrated } from "../../../db/postgres/store.ts";
import { settingsForCommand, shutdownSignal } from "../../context.ts";
import { withRowCounts } from "../backup/row_counts.ts";
import type { Format } from "../../output.ts";

export async function restore(
  file: string,
  { format, replace }: { format: Format; replace?: boolean },
): Promise<void> {
  const settings = settingsForCommand();
  const signal = shutdownSignal();
  await using store = await openUnmigrated(settings);
  await withRowCounts(
    format,
    (options) => restoreFile(store.sql, file, { ...options, signal, replace }),
  );
}
