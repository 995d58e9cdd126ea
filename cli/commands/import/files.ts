import { UsageError } from "../../../shared/errors.ts";
import { FileError } from "../../../shared/files/errors.ts";
import {
  describeBytes,
  showProgress,
} from "../../../shared/telemetry/progress.ts";
import { checkOrder } from "../../checks.ts";
import { throwAny } from "../../failure.ts";
import { type Format, printRows } from "../../output.ts";

export interface RangeFlags {
  from?: Date;
  to?: Date;
}

/** The range to download, or null when files were named instead. */
export function rangeToDownload(
  files: string[],
  { from, to }: RangeFlags,
): Required<RangeFlags> | null {
  if (files.length > 0 && !from && !to) return null;
  if (files.length > 0 || !from) {
    throw new UsageError(
      "Name files to import, or give --from (and --to) to download them",
    );
  }
  checkOrder(from, to);
  return { from, to: to ?? new Date() };
}

export interface Watcher {
  onFile(label: string): void;
  onProgress(bytes: number, total: number | null): void;
}

/** One result for each file; one that cannot be read does not stop the rest. */
export async function* eachFile<T>(
  files: string[],
  watcher: Watcher,
  read: (file: string) => Promise<T>,
): AsyncGenerator<T | FileError> {
  for (const file of files) {
    watcher.onFile(file);
    try {
      yield await read(file);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      yield error;
    }
  }
}

/** Shows progress, prints what was imported, then fails if anything did. */
export async function reportImports(
  format: Format,
  run: (watcher: Watcher) => AsyncIterable<object>,
): Promise<void> {
  const results: object[] = [];
  const failures: unknown[] = [];
  let [label, amount] = ["Starting", ""];
  try {
    using _progress = showProgress(() => label + amount);
    const outcomes = run({
      onFile: (file) => [label, amount] = [file, ""],
      onProgress: (bytes, total) => amount = `: ${describeBytes(bytes, total)}`,
    });
    for await (const outcome of outcomes) {
      (outcome instanceof FileError ? failures : results).push(outcome);
    }
  } catch (error) {
    failures.push(error);
  }
  if (results.length > 0 || failures.length === 0 && format === "json") {
    await printRows(results, format);
  } else if (failures.length === 0) {
    console.error("There was nothing new to import.");
  }
  throwAny(failures);
}
