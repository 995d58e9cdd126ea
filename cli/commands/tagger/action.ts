import { openStore } from "../../../db/postgres/store.ts";
import { kafkaSettings, shutdownSignal } from "../../context.ts";
import { analysisWorkers } from "../../background.ts";
import { kafkaTagger, runWorkers } from "../../workers.ts";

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
