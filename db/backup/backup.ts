import { createWriteStream, existsSync, rmSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type { Sql, Transaction } from "../postgres/connect.ts";
import {
  appliedMigrations,
  newerMigration,
} from "../postgres/migration_files.ts";
import { inSnapshot } from "../postgres/snapshot.ts";
import {
  type Batch,
  encodeBackup,
  FORMAT,
  FORMAT_VERSION,
  type Header,
  startsAsBackup,
} from "./format.ts";
import {
  prepareSession,
  quoted,
  readSequences,
  readTables,
  type Table,
} from "./schema.ts";

const BATCH_ROWS = 1000;

export interface TransferOptions {
  signal?: AbortSignal;
  /** Told of each batch of rows as it is copied. */
  onRows?(table: string, rows: number): void;
}

async function* readRows(
  tx: Transaction,
  tables: Table[],
  { signal, onRows }: TransferOptions,
): AsyncGenerator<Batch> {
  for (const { name: table, columns: described } of tables) {
    const columns = described.map(({ name }) => name);
    const texts = columns.map((name) => `${quoted(name)}::text`);
    onRows?.(table, 0);
    yield { table, columns, rows: [] };
    const cursor = tx.unsafe<{ line: string }[]>(
      `select to_json(array[${texts}])::text as line from ${quoted(table)}`,
    ).cursor(BATCH_ROWS);
    for await (const rows of cursor) {
      signal?.throwIfAborted();
      onRows?.(table, rows.length);
      yield { table, columns, rows: rows.map((row) => row.line) };
    }
  }
}

async function writeSnapshot(
  tx: Transaction,
  path: string,
  options: TransferOptions,
): Promise<void> {
  await prepareSession(tx);
  const migrations = await appliedMigrations(tx);
  if (migrations.length === 0) {
    throw new Error("the database holds no Editwire store");
  }
  if (newerMigration(migrations)) {
    throw new Error("the store was written by a newer Editwire; upgrade first");
  }
  const tables = await readTables(tx);
  // Writers go on. Only TRUNCATE and ALTER, which a snapshot does not hide, have to wait.
  await tx.unsafe(
    `lock table ${tables.map(({ name }) => quoted(name))} in access share mode`,
  );
  const header: Header = {
    format: FORMAT,
    version: FORMAT_VERSION,
    created_at: new Date().toISOString(),
    migrations,
    // Read after the snapshot began, so they are past every row in it.
    sequences: await readSequences(tx),
  };
  await pipeline(
    encodeBackup(header, readRows(tx, tables, options)),
    createGzip({ level: 3 }),
    createWriteStream(path, { flags: "wx", mode: 0o600 }),
  );
  using file = await Deno.open(path, { write: true });
  await file.sync();
}

/**
 * Checks where the backup goes. A stream archive has the same file extension, and must not be
 * overwritten by mistake.
 */
async function checkTarget(path: string): Promise<void> {
  if (!existsSync(dirname(path))) {
    throw new Error(`there is no folder ${dirname(path)}`);
  }
  if (
    existsSync(path) && statSync(path).size > 0 && !await startsAsBackup(path)
  ) {
    throw new Error(
      "that file exists and is no backup; remove it, or choose another name",
    );
  }
}

/** Writes the store as it is at one instant. `path` is replaced only once the backup is whole. */
export async function backUp(
  sql: Sql,
  path: string,
  options: TransferOptions = {},
): Promise<void> {
  const draft = `${path}.${crypto.randomUUID().slice(0, 8)}.partial`;
  try {
    await checkTarget(path);
    await inSnapshot(sql, (tx) => writeSnapshot(tx, draft, options));
    await Deno.rename(draft, path);
  } catch (cause) {
    throw new Error(`Cannot back up to ${path}`, { cause });
  } finally {
    rmSync(draft, { force: true });
  }
}
