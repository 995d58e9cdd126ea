import { openStore } from "../../../db/postgres/store.ts";
import { kafkaSettings, shutdownSignal } from "../../context.ts";
import { kafkaBridge, runWorkers } from "../../workers.ts";

export async function bridge({ since }: { since?: Date }): Promise<void> {
  const settings = kafkaSettings("bridge");
  const signal = shutdownSignal();
  await using store = await openStore(settings);
  const context = { settings, sql: store.sql };
  await runWorkers(context, [await kafkaBridge(context, since)], signal);
}
