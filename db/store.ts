import type { Settings } from "../shared/settings.ts";
import { connect, externalUrl, type Sql } from "./connect.ts";
import { attachEmbedded } from "./embedded/server.ts";
import { migrate, NewerStoreError } from "./migrate.ts";

/** An open, migrated database. Hold it with `await using`. */
export interface Store extends AsyncDisposable {
  sql: Sql;
  url: string;
}

/** Opens the user's Postgres if the settings name one, and the embedded one otherwise. */
export async function openStore(settings: Settings): Promise<Store> {
  const external = externalUrl(settings);
  const server = external === null
    ? await attachEmbedded(settings.EDITWIRE_DATA_DIR)
    : { url: external, release: () => Promise.resolve() };
  const sql = connect(server.url);
  const close = async () => {
    await sql.end({ timeout: 2 });
    await server.release();
  };
  try {
    await migrate(sql);
  } catch (error) {
    await close();
    if (error instanceof NewerStoreError) throw error;
    const { host, port, database } = sql.options;
    throw new Error(`Cannot open the database ${database} at ${host}:${port}`, {
      cause: error,
    });
  }
  return { sql, url: server.url, [Symbol.asyncDispose]: close };
}
