import type { Queryable } from "./snapshot.ts";

const FOLDER = new URL("../migrations/", import.meta.url);

/** The migrations that this version has, in order. */
export function knownMigrations(): string[] {
  return [...Deno.readDirSync(FOLDER)].map((file) => file.name)
    .filter((name) => /^\d+_\w+\.sql$/.test(name)).sort();
}

/** The first of `names` that this version lacks, and so a newer one wrote. */
export function newerMigration(names: string[]): string | undefined {
  const known = knownMigrations();
  return names.find((name) => !known.includes(name));
}

export function migrationText(name: string): string {
  return Deno.readTextFileSync(new URL(name, FOLDER));
}

export async function appliedMigrations(sql: Queryable): Promise<string[]> {
  const [table] = await sql`select to_regclass('wm_migration') as name`;
  if (!table?.name) return [];
  const rows = await sql<{ name: string }[]>`
    select name from wm_migration order by name`;
  return rows.map((row) => row.name);
}

/** Applies those of `names` that the first schema on the search path lacks. */
export async function applyMigrations(
  tx: Queryable,
  names: string[],
): Promise<void> {
  await tx`
    create table if not exists wm_migration (
      name text primary key,
      applied_at timestamptz not null default now()
    )`;
  const applied = await appliedMigrations(tx);
  for (const name of names.filter((name) => !applied.includes(name))) {
    await tx.unsafe(migrationText(name));
    await tx`insert into wm_migration (name) values (${name})`;
  }
}
