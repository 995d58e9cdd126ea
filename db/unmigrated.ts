import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Settings } from "../shared/settings.ts";
import { connect, externalUrl } from "./connect.ts";
import { attachEmbedded } from "./embedded/server.ts";
import type { Store } from "./store.ts";

/** False until the first command has made the embedded store, unless the settings name another. */
export function hasDatabase(settings: Settings): boolean {
  return externalUrl(settings) !== null ||
    existsSync(join(settings.EDITWIRE_DATA_DIR, "postgres"));
}

/** One connection to the store, whose schema is left as it is found. */
export async function openUnmigrated(settings: Settings): Promise<Store> {
  const external = externalUrl(settings);
  const server = external === null
    ? await attachEmbedded(settings.EDITWIRE_DATA_DIR)
    : { url: external, release: () => Promise.resolve() };
  const sql = connect(server.url, 1);
  const close = async () => {
    await sql.end({ timeout: 2 });
    await server.release();
  };
  try {
    await sql`select`;
  } catch (cause) {
    await close();
    const { host, port, database } = sql.options;
    throw new Error(`Cannot open the database ${database} at ${host}:${port}`, {
      cause,
    });
  }
  return { sql, url: server.url, [Symbol.asyncDispose]: close };
}
