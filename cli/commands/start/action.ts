import { openStore } from "../../../db/postgres/store.ts";
import { settingsForCommand, shutdownSignal } from "../../context.ts";
import { analysisWorkers, feedWorkers } from "../../background.ts";
import { withDashboard } from "../../dashboard.ts";
import {
  inProcessPipeline,
  kafkaBridge,
  kafkaTagger,
  runWorkers,
  type WorkerContext,
} from "../../workers.ts";

async function runEverything(
  context: WorkerContext,
  signal: AbortSignal,
  since?: Date,
): Promise<void> {
  const workers = context.settings.KAFKA_BOOTSTRAP
    ? [await kafkaBridge(context, since), await kafkaTagger(context)]
    : [inProcessPipeline(context, since)];
  workers.push(...analysisWorkers(context), ...await feedWorkers(context));
  await withDashboard(context, () => runWorkers(context, workers, signal));
}

export async function start({ since }: { since?: Date }): Promise<void> {
  const settings = settingsForCommand();
  const signal = shutdownSignal();
  await using store = await openStore(settings);
  await runEverything({ settings, sql: store.sql }, signal, since);
}
