import { tmpdir } from "node:os";
import { join } from "node:path";
import { connect } from "../db/postgres/connect.ts";
import { attachEmbedded } from "../db/embedded/server.ts";
import { migrate } from "../db/postgres/migrate.ts";

// One cluster serves every test; each test gets a database of its own.
const CLUSTER = join(tmpdir(), `editwire-test-postgres-${Deno.uid()}`);

/** Keeps the tests' server up until released, which spares each test starting it. */
export function holdTestServer() {
  return attachEmbedded(CLUSTER);
}

/** A new database on a real Postgres: `await using db = await testDatabase()`. */
export async function testDatabase({ migrated = true } = {}) {
  const server = await holdTestServer();
  const admin = connect(server.url, 1);
  const name = `test_${crypto.randomUUID().replaceAll("-", "")}`;
  await admin`create database ${admin(name)}`;
  await admin`alter database ${admin(name)} set synchronous_commit = off`;
  const url = server.url.replace(/[^/]*$/, name);
  const sql = connect(url);
  if (migrated) await migrate(sql);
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
