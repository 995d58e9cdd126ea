import { LOCKS, type Sql, type Transaction } from "./connect.ts";
import {
  appliedMigrations,
  applyMigrations,
  knownMigrations,
  newerMigration,
} from "./migration_files.ts";

/** The store was written by a later Editwire, and is left untouched. */
export class NewerStoreError extends Error {
  override name = "NewerStoreError";
}

async function missingMigrations(sql: Sql | Transaction): Promise<string[]> {
  const applied = await appliedMigrations(sql);
  const unknown = newerMigration(applied);
  if (unknown) {
    throw new NewerStoreError(
      `This store was written by a newer Editwire (it has the migration ${unknown}). Nothing was changed; upgrade Editwire to open it.`,
    );
  }
  return knownMigrations().filter((name) => !applied.includes(name));
}

/** Brings the schema up to date, wholly or not at all. Workers may call it together. */
export async function migrate(sql: Sql): Promise<void> {
  // An up-to-date store needs no lock and no right to write.
  if ((await missingMigrations(sql)).length === 0) return;
  await sql.begin(async (tx) => {
    await tx`select pg_advisory_xact_lock(${LOCKS.migration})`;
    await applyMigrations(tx, await missingMigrations(tx));
  });
}
