import { fileURLToPath } from "node:url";
import type { Sql } from "../db/connect.ts";
import type { Settings } from "../shared/settings.ts";
import { createApp } from "./host/app.ts";
import { listen, type Listener } from "./host/listen.ts";
import { Services } from "./server/services.ts";

const ROOT = fileURLToPath(new URL(".", import.meta.url));

/** Serves the dashboard and the API on HOST and PORT. Closing it leaves `sql` open. */
export async function serveWeb(
  { sql, settings }: { sql: Sql; settings: Settings },
): Promise<Listener> {
  const services = new Services(sql, settings.simulated);
  const app = await createApp(ROOT, { services, simulated: false });
  const listener = listen(app, settings.HOST, settings.PORT);
  return {
    url: listener.url,
    async close() {
      await services.changes.close();
      await listener.close();
    },
  };
}
