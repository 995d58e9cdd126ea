import { openStore } from "../../../../db/postgres/store.ts";
import { importNewsFile } from "../../../../feeds/gdelt/import.ts";
import { importNewsRange } from "../../../../feeds/gdelt/range.ts";
import { createLogger } from "../../../../shared/telemetry/log.ts";
import { settingsForCommand, shutdownSignal } from "../../../context.ts";
import type { Format } from "../../../output.ts";
import {
  eachFile,
  type RangeFlags,
  rangeToDownload,
  reportImports,
} from "../files.ts";

const log = createLogger("news");

export async function importGdelt(
  files: string[],
  flags: RangeFlags & { checksums: boolean; encoding?: string; format: Format },
): Promise<void> {
  const range = rangeToDownload(files, flags);
  const settings = settingsForCommand();
  const signal = shutdownSignal();
  await using store = await openStore(settings);
  const { sql } = store;
  await reportImports(
    flags.format,
    (watcher) =>
      range
        ? importNewsRange({
          sql,
          settings,
          signal,
          checksums: flags.checksums,
          onWarning: log.warn,
          ...range,
          ...watcher,
        })
        : eachFile(files, watcher, (file) =>
          importNewsFile(sql, file, {
            signal,
            encoding: flags.encoding,
            ...watcher,
            onWarning: (message) => log.warn(`${file}: ${message}`),
          })),
  );
}
