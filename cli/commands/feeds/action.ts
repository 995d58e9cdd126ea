import { openStore } from "../../../db/postgres/store.ts";
import { settingsForCommand, shutdownSignal } from "../../context.ts";
import { feedWorkers } from "../../background.ts";
import { runWorkers } from "../../workers.ts";

export async function feeds(): Promise<void> {
  const settings = settingsForCommand();
  const signal = shutdownSignal();
  await using store = await openStore(settings);
  const context = { settings, sql: store.sql };
  await runWorkers(context, await feedWorkers(context), signal);
}
