import { openStore } from "../../../db/postgres/store.ts";
import { UsageError } from "../../../shared/errors.ts";
import type { Settings } from "../../../shared/settings/settings.ts";
import { sleep } from "../../../shared/async/waiting.ts";
import { settingsForCommand, shutdownSignal } from "../../context.ts";
import { analysisWorkers, feedWorkers } from "../../background.ts";
import { print } from "../../output.ts";
import {
  inProcessPipeline,
  kafkaBridge,
  kafkaTagger,
  runWorkers,
  type WorkerContext,
} from "../../workers.ts";

/** Serves the dashboard, and prints its address, for as long as `work` runs. */
export async function withDashboard(
  context: WorkerContext,
  work: () => Promise<void>,
): Promise<void> {
  const { serveWeb } = await import("../../../web/serve.ts");
  const web = await serveWeb(context);
  try {
    await print(
      `Editwire${
        context.settings.simulated ? " demo (simulated data)" : ""
      }: ${web.url}\n`,
    );
    await work();
  } finally {
    await web.close();
  }
}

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

function kafkaSettings(command: string): Settings {
  const settings = settingsForCommand();
  if (settings.KAFKA_BOOTSTRAP) return settings;
  throw new UsageError(
    `${command} works through Kafka: set KAFKA_BOOTSTRAP, or use start to run everything without it`,
  );
}

export async function bridge({ since }: { since?: Date }): Promise<void> {
  const settings = kafkaSettings("bridge");
  const signal = shutdownSignal();
  await using store = await openStore(settings);
  const context = { settings, sql: store.sql };
  await runWorkers(context, [await kafkaBridge(context, since)], signal);
}

export async function tagger(): Promise<void> {
  const settings = kafkaSettings("tagger");
  const signal = shutdownSignal();
  await using store = await openStore(settings);
  const context = { settings, sql: store.sql };
  await runWorkers(context, [
    await kafkaTagger(context),
    ...analysisWorkers(context),
  ], signal);
}

export async function feeds(): Promise<void> {
  const settings = settingsForCommand();
  const signal = shutdownSignal();
  await using store = await openStore(settings);
  const context = { settings, sql: store.sql };
  await runWorkers(context, await feedWorkers(context), signal);
}

export async function web(): Promise<void> {
  const settings = settingsForCommand();
  const signal = shutdownSignal();
  await using store = await openStore(settings);
  await withDashboard(
    { settings, sql: store.sql },
    () => sleep(Infinity, signal),
  );
}
