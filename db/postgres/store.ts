import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Settings } from "../../shared/settings/settings.ts";
import { connect, externalUrl, type Sql } from "./connect.ts";
import { attachEmbedded, type EmbeddedServer } from "../embedded/server.ts";
import { migrate, NewerStoreError } from "./migrate.ts";

/** An open database. Hold it with `await using`. */
export interface Store extends AsyncDisposable {
  sql: Sql;
  url: string;
}

/** False until the first command has made the embedded store, unless the settings name another. */
export function hasDatabase(settings: Settings): boolean {
  return externalUrl(settings) !== null ||
    existsSync(join(settings.EDITWIRE_DATA_DIR, "postgres"));
}

/** The user's Postgres if the settings name one, and the embedded one otherwise. */
export async function attachServer(
  settings: Settings,
): Promise<EmbeddedServer> {
  const url = externalUrl(settings);
  return url === null
    ? await attachEmbedded(settings.EDITWIRE_DATA_DIR)
    : { url, release: () => Promise.resolve() };
}

async function open(
  settings: Settings,
  prepare: (sql: Sql) => Promise<unknown>,
  poolSize?: number,
): Promise<Store> {
  const server = await attachServer(settings);
  const sql = connect(server.url, poolSize);
  const close = async () => {
    await sql.end({ timeout: 2 });
    await server.release();
  };
  try {
    await prepare(sql);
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

/** The store, with its schema brought up to date. */
export function openStore(settings: Settings): Promise<Store> {
  return open(settings, migrate);
}

/** One connection to the store, whose schema is left as it is found. */
export function openUnmigrated(settings: Settings): Promise<Store> {
  return open(settings, (sql) => sql`select`, 1);
}
