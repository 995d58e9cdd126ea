import { connect } from "../db/postgres/connect.ts";
import { holdTestServer, testDatabase } from "./database.ts";

/**
 * A test database whose roles go with it, since they belong to the whole cluster. With `plainOwner`
 * it is left for `ownerUrl` to migrate, a login that may create tables and nothing else.
 */
export async function analystDatabase({ plainOwner = false } = {}) {
  const server = await holdTestServer();
  const db = await testDatabase({ migrated: !plainOwner });
  const owner = `${db.sql.options.database}_owner`;
  if (plainOwner) {
    await db.sql.unsafe(`create role ${owner} login password 'secret';
      grant all on schema public to ${owner}`);
  }
  return {
    ...db,
    ownerUrl: db.url.replace(/\/\/.*@/, `//${owner}:secret@`),
    async [Symbol.asyncDispose]() {
      const roles = await db.sql`
        select distinct refobjid::regrole::text as name from pg_shdepend
        where dbid = (select oid from pg_database where datname = current_database())`;
      await db[Symbol.asyncDispose]();
      const admin = connect(server.url, 1);
      for (const { name } of roles) {
        if (!name.startsWith("pg_")) await admin`drop role ${admin(name)}`;
      }
      await admin.end();
      await server.release();
    },
  };
}
