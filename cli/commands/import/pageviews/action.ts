import { join } from "node:path";
import { openStore } from "../../../../db/postgres/store.ts";
import {
  type Kind,
  type PeriodHints,
  periodOf,
} from "../../../../dumps/pageviews/names.ts";
import { UsageError } from "../../../../shared/errors.ts";
import { createLogger } from "../../../../shared/telemetry/log.ts";
import { settingsForCommand, shutdownSignal } from "../../../context.ts";
import type { Format } from "../../../output.ts";
import {
  eachFile,
  type RangeFlags,
  rangeToDownload,
  reportImports,
} from "../files.ts";

const log = createLogger("pageviews");

export async function importPageviews(
  files: string[],
  { format, kind, ...flags }: RangeFlags & PeriodHints & {
    kind: Kind;
    keep: number;
    format: Format;
  },
): Promise<void> {
  const range = rangeToDownload(files, flags);
  const { agent = "user", keep } = flags;
  if (flags.hour !== undefined && !flags.day) {
    throw new UsageError("--hour needs --day");
  }
  if ((flags.day || flags.month) && files.length > 1) {
    throw new UsageError(
      "--day and --month date one file; join the parts of a file with cat, and give - as its name",
    );
  }
  if (range && kind === "hourly" && agent !== "user") {
    throw new UsageError("Hourly files count only the agent user");
  }
  // A name without a date is refused before anything is imported.
  for (const file of files) periodOf(file, flags);
  const { importPageviewFile } = await import(
    "../../../../dumps/pageviews/import.ts"
  );
  const { importPageviewRange } = await import(
    "../../../../dumps/pageviews/range.ts"
  );
  const settings = settingsForCommand();
  const signal = shutdownSignal();
  await using store = await openStore(settings);
  const { sql } = store;
  const common = {
    signal,
    keep,
    scratchFolder: join(settings.EDITWIRE_DATA_DIR, "scratch"),
  };
  await reportImports(
    format,
    (watcher) =>
      range
        ? importPageviewRange({
          sql,
          settings,
          kind,
          agent,
          onWarning: log.warn,
          ...common,
          ...range,
          ...watcher,
        })
        : eachFile(files, watcher, (file) =>
          importPageviewFile(sql, file, {
            ...flags,
            ...common,
            ...watcher,
            onWarning: (message) => log.warn(`${file}: ${message}`),
          })),
  );
}
