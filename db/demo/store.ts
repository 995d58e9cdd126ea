import { connect, type Sql } from "../postgres/connect.ts";
import { attachEmbedded } from "../embedded/server.ts";
import { migrate } from "../postgres/migrate.ts";
import { isSimulated, markSimulated } from "./simulated.ts";
import type { Store } from "../postgres/store.ts";

const BULK_TABLES = [
  "wm_edit",
  "wm_minute",
  "wm_hour",
  "wm_day",
  "market_price",
];

/** Only one demo at a time builds a folder's store. The system frees the lock however it ends. */
async function lockDemo(folder: string): Promise<Deno.FsFile> {
  const lock = await Deno.open(`${folder}/demo.lock`, {
    write: true,
    create: true,
  });
  if (await lock.tryLock(true)) return lock;
  lock.close();
  throw new Error(
    `Another demo is running in ${folder}. Stop it, or set EDITWIRE_DATA_DIR and PORT to run a second one`,
  );
}

/** Whether the store is the demo's own, or has nothing to lose. */
async function isDisposable(sql: Sql): Promise<boolean> {
  const [store] = await sql`select to_regclass('wm_store') as name`;
  if (!store?.name || await isSimulated(sql)) return true;
  const rows = await sql`
    select from wm_day union all select from market_price
    union all select from gdelt_event limit 1`;
  return rows.length === 0;
}

async function dropEverything(sql: Sql): Promise<void> {
  const schemas = await sql<{ name: string }[]>`
    select nspname as name from pg_namespace
    where nspname !~ '^pg_' and nspname <> 'information_schema'`;
  await sql.begin(async (tx) => {
    for (const { name } of schemas) await tx`drop schema ${tx(name)} cascade`;
    await tx`create schema public`;
    await tx`grant usage on schema public to public`;
  });
}

/** Opens the embedded store of `folder`, emptied and marked as simulated. It refuses one with real data. */
export async function openDemoStore(folder: string): Promise<Store> {
  await using opened = new AsyncDisposableStack();
  const server = await attachEmbedded(folder);
  opened.defer(() => server.release());
  opened.use(await lockDemo(folder));
  const sql = connect(server.url);
  opened.defer(() => sql.end({ timeout: 2 }));
  if (!await isDisposable(sql)) {
    throw new Error(
      `${folder} holds a store that is not simulated, which the demo would replace. Move it, or set EDITWIRE_DATA_DIR to another folder`,
    );
  }
  await dropEverything(sql);
  await migrate(sql);
  await markSimulated(sql);
  // The store is rebuilt at every start, so its large tables need not survive a crash.
  for (const table of BULK_TABLES) {
    await sql`alter table ${sql(table)} set unlogged`;
  }
  const held = opened.move();
  return {
    sql,
    url: server.url,
    [Symbol.asyncDispose]: () => held.disposeAsync(),
  };
}

/** Gives the planner figures for tables that have just been filled, sooner than autovacuum would. */
export async function analyzeDemoStore(sql: Sql): Promise<void> {
  await sql.begin(async (tx) => {
    await tx`set local default_statistics_target = 20`;
    await tx`analyze ${tx(BULK_TABLES)}`;
  });
}
