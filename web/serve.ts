import { fileURLToPath } from "node:url";
import { addressOf, type Sql } from "../db/postgres/connect.ts";
import { createLogger } from "../shared/telemetry/log.ts";
import type { Settings } from "../shared/settings/settings.ts";
import { createApp } from "./host/app.ts";
import { isLoopback, listen, type Listener } from "./host/listen.ts";
import { Services } from "./server/services.ts";

const ROOT = fileURLToPath(new URL(".", import.meta.url));

/**
 * The web server: serves the dashboard and the API on HOST and PORT, over its
 * own read-only connections to the database of `sql`. `withDashboard` starts it
 * and closes it. Every request meets the rate limit and the access token first
 * (see `Gate`). It throws if it cannot listen. After that a failure affects
 * only its own request, and while the database cannot be reached, routes that
 * need it answer 503.
 */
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
