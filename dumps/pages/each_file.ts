import { join } from "node:path";
import type { Sql } from "../../db/postgres/connect.ts";
import { noteImported, wasImported } from "../../db/dumps/downloads.ts";
import { download } from "../../shared/net/download.ts";
import { describeError } from "../../shared/errors.ts";
import { FileError } from "../../shared/files/errors.ts";
import { createLogger } from "../../shared/telemetry/log.ts";
import {
  describeBytes,
  showProgress,
} from "../../shared/telemetry/progress.ts";
import type { Settings } from "../../shared/settings/settings.ts";
import { userAgent } from "../../shared/net/user_agent.ts";
import type { DumpImportOptions } from "./import.ts";
import { type DumpRange, newestDump } from "./published.ts";

/** This machine takes every `of`-th file of a dump, starting with the `index`-th. */
export interface Part {
  index: number;
  of: number;
}

export type DumpSource = { files: string[] } | DumpRange & { part?: Part };

export interface DumpRun<Result> {
  sql: Sql;
  settings: Settings;
  signal: AbortSignal;
  importFile(path: string, options: DumpImportOptions): Promise<Result>;
}

const log = createLogger("import");

/**
 * Runs `importFile` on each dump in turn, for the commands that import pages
 * and origins. A published file is downloaded unless it was imported before,
 * and deleted once it is in. A damaged file is added to `failures` and the rest
 * go on. Any other error, an abort included, is added too and ends the run; the
 * files already imported stay.
 */
export async function importEach<Result>(
  source: DumpSource,
  { sql, settings, signal, importFile }: DumpRun<Result>,
): Promise<{ results: ({ file: string } & Result)[]; failures: string[] }> {
  const results: ({ file: string } & Result)[] = [];
  const failures: string[] = [];
  let state = "Looking for the dump";
  using _ = showProgress(() => state);
  const progressOf = (action: string) => {
    state = action;
    return (read: number, total: number | null) =>
      state = `${action}, ${describeBytes(read, total)}`;
  };

  async function take(path: string, file: string): Promise<boolean> {
    try {
      const result = await importFile(path, {
        signal,
        onProgress: progressOf(`Importing ${file}`),
        onWarning: (message) => log.warn(`${file}: ${message}`),
      });
      results.push({ file, ...result });
      return true;
    } catch (error) {
      // Ctrl-C also kills bzip2, which must not be reported as a damaged file.
      signal.throwIfAborted();
      if (!(error instanceof FileError)) throw error;
      failures.push(`${error.message}. Nothing of it was imported`);
      return false;
    }
  }

  async function takePublished(
    range: DumpRange,
    part: Part = { index: 1, of: 1 },
  ): Promise<void> {
    const options = { signal, userAgent: userAgent(settings) };
    const files = await newestDump(settings.DUMPS_URL, range, options);
    for (
      const { name, url, checksum } of files.filter((_, i) =>
        i % part.of === part.index - 1
      )
    ) {
      const noted = { purpose: range.purpose, checksum: checksum.hex, name };
      if (await wasImported(sql, noted)) {
        log.info(`${name} was imported before`);
        continue;
      }
      const path = join(settings.EDITWIRE_DATA_DIR, "downloads", name);
      await download(url, path, {
        ...options,
        checksum,
        onProgress: progressOf(`Downloading ${name}`),
      });
      if (!await take(path, name)) continue;
      await noteImported(sql, noted);
      await Deno.remove(path);
    }
  }

  try {
    if ("files" in source) {
      for (const file of source.files) await take(file, file);
    } else await takePublished(source, source.part);
  } catch (error) {
    failures.push(describeError(error));
  }
  return { results, failures };
}
