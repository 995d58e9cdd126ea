import { openStore } from "../../../db/postgres/store.ts";
import { sleep } from "../../../shared/async/waiting.ts";
import { settingsForCommand, shutdownSignal } from "../../context.ts";
import { withDashboard } from "../../dashboard.ts";

export async function web(): Promise<void> {
  const settings = settingsForCommand();
  const signal = shutdownSignal();
  await using store = await openStore(settings);
  await withDashboard(
    { settings, sql: store.sql },
    () => sleep(Infinity, signal),
  );
}
