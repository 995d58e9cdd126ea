import type { Transaction } from "../postgres/connect.ts";
import {
  appliedMigrations,
  migrationText,
} from "../postgres/migration_files.ts";

export interface Table {
  name: string;
  /** Generated columns are left out. */
  columns: { name: string; type: string }[];
}

export interface Sequence {
  name: string;
  /** As text, since it may not fit a number. */
  next: string;
}

/** Rows that mean nothing in another store: its own migrations, and its workers' heartbeats and requests. */
const NOT_DATA = ["wm_migration", "wm_stage", "wikimedia_budget"];

const CREATED =
  /\b(?:create (?:unlogged )?(?:table|sequence)(?: if not exists)?|rename to)\s+"?(\w+)/gi;

/** What the migrations made. The database may hold its owner's own tables too. */
async function ourNames(tx: Transaction): Promise<string[]> {
  return (await appliedMigrations(tx))
    .flatMap((name) => [...migrationText(name).matchAll(CREATED)])
    .map(([, name = ""]) => name.toLowerCase())
    .filter((name) => !NOT_DATA.includes(name));
}

export function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** Makes values read back exactly as written, and lifts limits meant for short queries. */
export async function prepareSession(tx: Transaction): Promise<void> {
  await tx.unsafe(`
    set local datestyle = 'ISO, YMD'; set local intervalstyle = 'postgres';
    set local extra_float_digits = 3; set local bytea_output = 'hex';
    set local statement_timeout = 0; set local idle_in_transaction_session_timeout = 0`);
}

/** Our tables on the search path, each after those that it refers to. */
export async function readTables(tx: Transaction): Promise<Table[]> {
  const tables = await tx<(Table & { parents: string[] })[]>`
    select c.relname as name,
      (select json_agg(json_build_object('name', attname, 'type', format_type(atttypid, atttypmod))
          order by attnum)
        from pg_attribute
        where attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = '') as columns,
      array(select p.relname::text from pg_constraint k join pg_class p on p.oid = k.confrelid
        where k.conrelid = c.oid and p.oid <> c.oid) as parents
    from pg_class c
    where relkind in ('r', 'p') and not relispartition and pg_table_is_visible(c.oid)
      and relname = any(${await ourNames(tx)}::text[])
    order by relname`;
  const ordered = new Set<Table>();
  const seen = new Set<string>();
  const visit = (name: string) => {
    const table = tables.find((candidate) => candidate.name === name);
    if (!table || seen.has(name)) return;
    seen.add(name);
    table.parents.forEach(visit);
    ordered.add(table);
  };
  for (const { name } of tables) visit(name);
  return [...ordered];
}

/** Our sequences, with those behind serial and identity columns. */
export async function readSequences(tx: Transaction): Promise<Sequence[]> {
  const names = await ourNames(tx);
  const sequences = await tx<{ name: string; step: number }[]>`
    select c.relname as name, s.seqincrement as step
    from pg_class c join pg_sequence s on s.seqrelid = c.oid
    where pg_table_is_visible(c.oid) and (
      c.relname = any(${names}::text[]) or exists (
        select from pg_depend d join pg_class owner on owner.oid = d.refobjid
        where d.objid = c.oid and d.deptype in ('a', 'i') and owner.relname = any(${names}::text[])))
    order by 1`;
  return await Promise.all(sequences.map(async ({ name, step }) => {
    const [row] = await tx`
      select (last_value + is_called::int * ${step}::bigint)::text as next from ${
      tx(name)
    }`;
    return { name, next: String(row?.next) };
  }));
}

/** Unlike `setval`, this is undone if the transaction fails. */
export async function restartSequences(
  tx: Transaction,
  sequences: Sequence[],
): Promise<void> {
  for (const { name, next } of sequences) {
    await tx.unsafe(
      `alter sequence ${quoted(name)} restart with ${BigInt(next)}`,
    );
  }
}
