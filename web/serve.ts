import { fileURLToPath } from "node:url";
import { addressOf, type Sql } from "../db/postgres/connect.ts";
import { createLogger } from "../shared/telemetry/log.ts";
import type { Settings } from "../shared/settings/settings.ts";
import { createApp } from "./host/app.ts";
import { isLoopback, listen, type Listener } from "./host/listen.ts";
import { Services } from "./server/services.ts";

const ROOT = fileURLToPath(new URL(".", import.meta.url));

/** Serves the dashboard and the API on HOST and PORT, over read-only connections to the database of `sql`. */
export async function serveWeb(
  { sql, settings }: { sql: Sql; settings: Settings },
): Promise<Listener> {
  const { HOST, PORT, EDITWIRE_TOKEN } = settings;
  const services = new Services(addressOf(sql), settings);
  const app = await createApp(ROOT, { services, simulated: false });
  const listener = listen(
    (request, client) => services.gate.refuse(request, client) ?? app(request),
    HOST,
    PORT,
  );
  if (!isLoopback(HOST) && !EDITWIRE_TOKEN) {
    createLogger("web").warn(
      `HOST is ${HOST} and there is no access token: anyone who can reach the port can read everything. Set EDITWIRE_TOKEN`,
    );
  }
  return {
    url: listener.url,
    async close() {
      await services.changes.close();
      await listener.close();
      await services.sql.end({ timeout: 0 });
    },
  };
}
