import type { ByteOptions } from "../../shared/files/bytes.ts";
import { FileError } from "../../shared/files/errors.ts";
import {
  isDataError,
  LOCKS,
  type Sql,
  type Transaction,
} from "../postgres/connect.ts";
import {
  appliedMigrations,
  applyMigrations,
  knownMigrations,
  newerMigration,
} from "../postgres/migration_files.ts";
import type { TransferOptions } from "./backup.ts";
import { type Batch, decodeBackup, type Header } from "./format.ts";
import {
  prepareSession,
  quoted,
  readSequences,
  readTables,
  restartSequences,
  type Table,
} from "./schema.ts";

/** A schema that is made and dropped within the transaction, so that nobody else sees it. */
const SCRATCH = "editwire_restore";

export interface RestoreOptions extends TransferOptions, ByteOptions {
  /** Whether the store's present data may be discarded. */
  replace?: boolean;
}

/** Runs `build` in an empty scratch schema, then `use` back in the store's own. */
async function withScratch<Built, Result>(
  tx: Transaction,
  build: () => Promise<Built>,
  use: (built: Built) => Promise<Result>,
): Promise<Result> {
  const [before] = await tx`show search_path`;
  await tx.unsafe(
    `create schema ${SCRATCH}; set local search_path = ${SCRATCH}`,
  );
  const built = await build();
  await tx`select set_config('search_path', ${before?.search_path}, true)`;
  const result = await use(built);
  await tx.unsafe(`drop schema ${SCRATCH} cascade`);
  return result;
}

/**
 * The first table whose rows differ from a new store's. The topics and markets that every store
 * starts with do not count as data.
 */
function tableWithData(tx: Transaction): Promise<string | undefined> {
  return withScratch(
    tx,
    () => applyMigrations(tx, knownMigrations()),
    async () => {
      for (const { name, columns } of await readTables(tx)) {
        // This only says how old the store is.
        if (name === "wm_keeps_news") continue;
        // A seeded row may note when it was made.
        const texts = columns.filter(({ type }) =>
          !type.startsWith("timestamp")
        )
          .map((column) => `${quoted(column.name)}::text`);
        const seeded = `${SCRATCH}.${quoted(name)}`;
        const contents = (table: string) =>
          `array(select row(${texts})::text from (
          select * from ${table} limit (select count(*) + 1 from ${seeded})) as head order by 1)`;
        const [row] = await tx.unsafe(
          `select ${contents(quoted(name))} <> ${contents(seeded)} as differs`,
        );
        if (row?.differs) return name;
      }
    },
  );
}

/**
 * Keeps workers out during a restore: they remember positions and lookups from the old data, and
 * would write them into the new.
 */
async function shutOutWorkers(tx: Transaction): Promise<void> {
  for (const lock of Object.values(LOCKS)) {
    const [row] = await tx`select pg_try_advisory_xact_lock(${lock}) as won`;
    if (!row?.won) {
      throw new Error("Editwire is running on this store; stop it first");
    }
  }
}

async function emptyTables(tx: Transaction): Promise<Table[]> {
  const tables = await readTables(tx);
  await tx.unsafe(`truncate ${tables.map(({ name }) => quoted(name))}`);
  return tables;
}

async function insertBatch(
  tx: Transaction,
  table: Table,
  { columns, rows }: Batch,
): Promise<void> {
  const values = columns.map((name, i) => {
    const column = table.columns.find((known) => known.name === name);
    if (!column) throw new Error(`${table.name} has no column ${name}`);
    return `(cells ->> ${i})::${column.type}`;
  });
  await tx.unsafe(
    `insert into ${quoted(table.name)} (${
      columns.map(quoted)
    }) overriding system value
    select ${values} from jsonb_array_elements($1::text::jsonb) as cells`,
    [`[${rows.join(",")}]`],
  );
}

/** Fills the schema on the search path, which has the backup's own migrations. */
async function load(
  tx: Transaction,
  header: Header,
  parts: AsyncIterable<Header | Batch>,
  { signal, onRows }: TransferOptions,
): Promise<void> {
  const tables = await emptyTables(tx);
  for await (const batch of parts) {
    signal?.throwIfAborted();
    if (!("rows" in batch)) continue;
    const table = tables.find(({ name }) => name === batch.table);
    if (!table) throw new Error(`the store has no table ${batch.table}`);
    await insertBatch(tx, table, batch);
    onRows?.(batch.table, batch.rows.length);
  }
  await restartSequences(tx, header.sequences);
}

/**
 * Loads an older backup into the scratch schema, migrates it there and copies the rows in, so that
 * grants and views on the store's tables survive.
 */
function loadOlder(
  tx: Transaction,
  header: Header,
  fill: () => Promise<void>,
): Promise<void> {
  return withScratch(tx, async () => {
    await applyMigrations(tx, header.migrations.toSorted());
    await fill();
    // Later migrations tell an existing store from a new one by the age of the earlier ones.
    await tx`update wm_migration set applied_at = now() - interval '1 second'`;
    await applyMigrations(tx, knownMigrations());
    return await readSequences(tx);
  }, async (sequences) => {
    for (const { name, columns } of await emptyTables(tx)) {
      const names = columns.map((column) => quoted(column.name));
      await tx.unsafe(`
        insert into ${quoted(name)} (${names}) overriding system value
        select ${names} from ${SCRATCH}.${quoted(name)}`);
    }
    await restartSequences(tx, sequences);
  });
}

async function restoreWithin(
  tx: Transaction,
  header: Header,
  parts: AsyncIterable<Header | Batch>,
  options: RestoreOptions,
): Promise<void> {
  const known = knownMigrations();
  await prepareSession(tx);
  await shutOutWorkers(tx);
  const applied = await appliedMigrations(tx);
  for (
    const [what, names] of Object.entries({
      backup: header.migrations,
      store: applied,
    })
  ) {
    const unknown = newerMigration(names);
    if (!unknown) continue;
    throw new Error(
      `the ${what} is from a newer Editwire (it has the migration ${unknown}); upgrade first`,
    );
  }
  await applyMigrations(tx, known);
  const used = applied.length > 0 && !options.replace &&
    await tableWithData(tx);
  if (used) {
    throw new Error(
      `the store already holds data (in ${used}); add --replace to discard it`,
    );
  }
  const fill = () => load(tx, header, parts, options);
  const current = known.every((name) => header.migrations.includes(name));
  await (current ? fill() : loadOlder(tx, header, fill));
  await tx.unsafe(
    `analyze ${(await readTables(tx)).map(({ name }) => quoted(name))}`,
  );
}

/** Puts a backup in place of the store's data, in one transaction: wholly or not at all. */
export async function restore(
  sql: Sql,
  path: string,
  options: RestoreOptions = {},
): Promise<void> {
  const parts = decodeBackup(path, options);
  try {
    const header = (await parts.next()).value as Header;
    await sql.begin((tx) => restoreWithin(tx, header, parts, options));
  } catch (error) {
    const cause = isDataError(error)
      ? new FileError(path, "it is corrupt", { cause: error })
      : error;
    throw new Error("Nothing was restored", { cause });
  } finally {
    await parts.return(undefined);
  }
}
