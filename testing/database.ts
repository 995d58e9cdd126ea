import { createHash } from "node:crypto";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { connect, LOCKS } from "../db/postgres/connect.ts";
import { attachEmbedded } from "../db/embedded/server.ts";
import { migrate } from "../db/postgres/migrate.ts";
import {
  knownMigrations,
  migrationText,
} from "../db/postgres/migration_files.ts";

// One cluster serves every test; each test gets a database of its own.
const CLUSTER = join(tmpdir(), `editwire-test-postgres-${Deno.uid()}`);

/** Keeps the tests' server up until released, which spares each test starting it. */
export function holdTestServer() {
  return attachEmbedded(CLUSTER);
}

const urlOf = (server, name) => server.url.replace(/[^/]*$/, name);

/** The name of an empty, migrated database. Copying it is several times quicker than migrating. */
async function migratedTemplate(server, admin) {
  const hash = createHash("sha256");
  for (const name of knownMigrations()) hash.update(name + migrationText(name));
  const name = `template_${hash.digest("hex").slice(0, 16)}`;
  const exists = async () =>
    (await admin`select from pg_database where datname = ${name}`).length > 0;
  if (await exists()) return name;

  await admin`select pg_advisory_lock(${LOCKS.migration})`;
  if (!await exists()) {
    // Dropping a database waits for a checkpoint, and nothing here need survive a power cut.
    await admin`alter system set fsync = off`;
    await admin`select pg_reload_conf()`;
    // It gets its name last, so that one left half made is never copied.
    await admin`drop database if exists template_draft with (force)`;
    await admin`create database template_draft`;
    const sql = connect(urlOf(server, "template_draft"), 1);
    await migrate(sql).finally(() => sql.end());
    await admin`alter database template_draft rename to ${admin(name)}`;
  }
  await admin`select pg_advisory_unlock(${LOCKS.migration})`;
  return name;
}

/** A new database on a real Postgres: `await using db = await testDatabase()`. */
export async function testDatabase({ migrated = true } = {}) {
  const server = await holdTestServer();
  const admin = connect(server.url, 1);
  const name = `test_${crypto.randomUUID().replaceAll("-", "")}`;
  const template = migrated
    ? await migratedTemplate(server, admin).catch(async (error) => {
      await admin.end();
      await server.release();
      throw error;
    })
    : "template1";
  await admin`create database ${admin(name)} template ${admin(template)}`;
  await admin`alter database ${admin(name)} set synchronous_commit = off`;
  const url = urlOf(server, name);
  const sql = connect(url);
  // Every store has a salt of its own.
  if (migrated) await sql`refresh materialized view wm_pseudonym_salt`;
  return {
    sql,
    url,
    async [Symbol.asyncDispose]() {
      await sql.end({ timeout: 1 });
      await admin`drop database ${admin(name)} with (force)`;
      await admin.end();
      await server.release();
    },
  };
}
