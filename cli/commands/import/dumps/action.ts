import { countLinks } from "../../../../db/dumps/pages.ts";
import { openStore } from "../../../../db/postgres/store.ts";
import { importHistory } from "../../../../dumps/origins/import.ts";
import { openLocator } from "../../../../dumps/origins/locator.ts";
import {
  type DumpSource,
  importEach,
  type Part,
} from "../../../../dumps/pages/each_file.ts";
import { importPages } from "../../../../dumps/pages/import.ts";
import type { DumpPurpose } from "../../../../dumps/pages/published.ts";
import { UsageError } from "../../../../shared/errors.ts";
import {
  describeBytes,
  showProgress,
} from "../../../../shared/telemetry/progress.ts";
import { checkOrder } from "../../../checks.ts";
import { settingsForCommand, shutdownSignal } from "../../../context.ts";
import { type Format, printRows } from "../../../output.ts";

interface Flags {
  wiki?: string;
  from?: Date;
  to?: Date;
  part?: Part;
  encoding?: string;
  format: Format;
}

function sourceOf(
  purpose: DumpPurpose,
  files: string[],
  { wiki, from, to, part }: Flags,
): DumpSource {
  if (files.length > 0) {
    if (from || to || part) {
      throw new UsageError(
        "--from, --to and --part are for downloading; leave them out, or name no files",
      );
    }
    return { files };
  }
  if (!wiki || !(from || to)) {
    throw new UsageError(
      "Name the files to import, or download a dump with --wiki and --from or --to",
    );
  }
  checkOrder(from, to);
  return {
    purpose,
    wiki,
    part,
    from: from ?? new Date(0),
    to: to ?? new Date(),
  };
}

async function finish(
  { results, failures }: { results: object[]; failures: string[] },
  format: Format,
): Promise<void> {
  if (results.length > 0 || format === "json") await printRows(results, format);
  if (failures.length > 0) throw new Error(failures.join("\n"));
}

export async function pages(files: string[], flags: Flags): Promise<void> {
  const source = sourceOf("pages", files, flags);
  const { wiki, encoding, format } = flags;
  const settings = settingsForCommand();
  const signal = shutdownSignal();
  await using store = await openStore(settings);
  const outcome = await importEach(source, {
    sql: store.sql,
    settings,
    signal,
    importFile: (path, options) =>
      importPages(store.sql, path, { ...options, wiki, encoding }),
  });
  if (!signal.aborted) {
    using _ = showProgress(() => "Counting links");
    await countLinks(store.sql);
  }
  await finish(outcome, format);
}

async function loadLocator(paths: string[]) {
  let read = "";
  using _ = showProgress(() => `Reading the location tables, ${read}`);
  return await openLocator(paths, {
    onProgress: (bytes, total) => read = describeBytes(bytes, total),
  });
}

export async function history(
  files: string[],
  flags: Flags & { geo: string[] },
): Promise<void> {
  const source = sourceOf("history", files, flags);
  const { wiki, encoding, format, geo } = flags;
  const settings = settingsForCommand();
  const locate = await loadLocator(geo);
  const signal = shutdownSignal();
  await using store = await openStore(settings);
  const outcome = await importEach(source, {
    sql: store.sql,
    settings,
    signal,
    importFile: (path, options) =>
      importHistory(store.sql, path, locate, { ...options, wiki, encoding }),
  });
  await finish(outcome, format);
}
