import { readOnlyQuery } from "../../../db/postgres/read_only_query.ts";
import { isSimulated } from "../../../db/demo/simulated.ts";
import { openStore } from "../../../db/postgres/store.ts";
import { createLogger } from "../../../shared/telemetry/log.ts";
import { sleep } from "../../../shared/async/waiting.ts";
import { settingsForCommand, shutdownSignal } from "../../context.ts";
import { type Format, printBatches } from "../../output.ts";

export async function sql(
  query: string,
  { format }: { format: Format },
): Promise<void> {
  const settings = settingsForCommand();
  const signal = shutdownSignal();
  await using store = await openStore(settings);
  if (await isSimulated(store.sql)) {
    createLogger("sql").warn("This store holds simulated data");
  }
  await Promise.race([
    readOnlyQuery(
      store.sql,
      query,
      ({ columns, batches }) => printBatches(columns, batches, format),
    ),
    sleep(Infinity, signal).then(() => signal.throwIfAborted()),
  ]);
}
