import { openStore } from "../../../../db/postgres/store.ts";
import {
  type Imported,
  type ImportOptions,
  importPriceFile,
} from "../../../../feeds/prices/import.ts";
import { createLogger } from "../../../../shared/telemetry/log.ts";
import { checkedCountry } from "../../../checks.ts";
import { settingsForCommand, shutdownSignal } from "../../../context.ts";
import { throwAny } from "../../../failure.ts";
import { type Format, printRows } from "../../../output.ts";

const log = createLogger("markets");

export async function importPrices(
  files: string[],
  { format, ...flags }: ImportOptions & { format: Format },
): Promise<void> {
  const country = checkedCountry(flags.country);
  const signal = shutdownSignal();
  await using store = await openStore(settingsForCommand());
  const results: Imported[] = [];
  const failures: unknown[] = [];
  for (const file of files) {
    const onWarning = (message: string) => log.warn(`${file}: ${message}`);
    try {
      signal.throwIfAborted();
      results.push(
        ...await importPriceFile(store.sql, file, {
          ...flags,
          country,
          onWarning,
        }),
      );
    } catch (error) {
      failures.push(error);
      if (signal.aborted) break;
    }
  }
  if (results.length > 0) await printRows(results, format);
  throwAny(failures);
}
