import { LOCKS, type Sql, type Transaction } from "./connect.ts";

const FOLDER = new URL("./migrations/", import.meta.url);

/** The store was written by a later Editwire, and is left untouched. */
export class NewerStoreError extends Error {
  override name = "NewerStoreError";
}

async function appliedMigrations(sql: Sql | Transaction): Promise<string[]> {
  const [table] = await sql`select to_regclass('wm_migration') as name`;
  if (!table?.name) return [];
  const rows = await sql<{ name: string }[]>`select name from wm_migration`;
  return rows.map((row) => row.name);
}

async function missingMigrations(sql: Sql | Transaction): Promise<string[]> {
  const known = [...Deno.readDirSync(FOLDER)].map((file) => file.name)
    .filter((name) => /^\d+_\w+\.sql$/.test(name)).sort();
  const applied = await appliedMigrations(sql);
  const unknown = applied.filter((name) => !known.includes(name));
  if (unknown.length > 0) {
    throw new NewerStoreError(
      `This store was written by a newer Editwire (it has the migration ${
        unknown[0]
      }). Nothing was changed; upgrade Editwire to open it.`,
    );
  }
  return known.filter((name) => !applied.includes(name));
}

/** Brings the schema up to date, wholly or not at all. Workers may call it together. */
export async function migrate(sql: Sql): Promise<void> {
  // An up-to-date store needs no lock and no right to write.
  if ((await missingMigrations(sql)).length === 0) return;
  await sql.begin(async (tx) => {
    await tx`select pg_advisory_xact_lock(${LOCKS.migration})`;
    await tx`
      create table if not exists wm_migration (
        name text primary key,
        applied_at timestamptz not null default now()
      )`;
    for (const name of await missingMigrations(tx)) {
      await tx.unsafe(await Deno.readTextFile(new URL(name, FOLDER)));
      await tx`insert into wm_migration (name) values (${name})`;
    }
  });
}
