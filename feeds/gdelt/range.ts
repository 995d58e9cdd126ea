import { FileError } from "../../shared/files/errors.ts";
import { keepPolled } from "../../db/retention/polled_news.ts";
import { QUARTER } from "../../shared/domain/news.ts";
import type { NewsImport } from "./import.ts";
import { eventsFileName, listName } from "./names.ts";
import { NewsSource, type SourceOptions } from "./source.ts";

export interface NewsRange extends SourceOptions {
  /** Both included. */
  from: Date;
  to: Date;
  /** False skips verifying the files, which saves downloading the master lists. */
  checksums: boolean;
  onFile(label: string): void;
  onWarning(message: string): void;
}

/**
 * Downloads and imports a range's quarter-hours for the import command,
 * skipping those already stored. A damaged file is yielded as its error, and
 * the rest go on.
 */
export async function* importNewsRange(
  { from, to, checksums, onFile, onWarning, ...options }: NewsRange,
): AsyncGenerator<NewsImport | FileError> {
  for (const translated of [false, true]) {
    const source = new NewsSource(translated, options);
    const times = await source.lacking(
      +from,
      Math.min(+to, Date.now() + QUARTER),
      await keepPolled(options.sql, translated, from, to),
    );
    if (times.length === 0) continue;
    const list = listName("masterfilelist", translated);
    onFile(list);
    const sums = checksums
      ? await source.checksums(times)
      : new Map<number, string>();
    if (!sums) {
      onWarning(
        `${list} is not published; only each zip's own checksum is verified`,
      );
    }
    let missing = 0;
    for (const [i, time] of times.entries()) {
      onFile(
        `${eventsFileName(time, translated)} (${i + 1} of ${times.length})`,
      );
      try {
        const result = await source.importQuarter(time, sums?.get(time));
        if (result) yield result;
        else missing++;
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        yield error;
      }
    }
    if (missing > 0) {
      onWarning(
        `GDELT has no ${
          translated ? "translated" : "English"
        } file for ${missing} quarter-hours; they stay unknown`,
      );
    }
  }
}
