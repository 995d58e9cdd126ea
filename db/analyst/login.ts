// The database login that `mcp` runs under. It is a login of its own, since a query could undo SET ROLE.
import { createHash, createHmac } from "node:crypto";
import { describeError } from "../../shared/errors.ts";
import type { Settings } from "../../shared/settings/settings.ts";
import { LOCKS, type Sql } from "../postgres/connect.ts";
import { openStore, type Store } from "../postgres/store.ts";
import { withTlsSettings } from "../postgres/tls.ts";
import { checkRights } from "./session.ts";

export interface AnalystLogin extends AsyncDisposable {
  url: string;
}

interface Setup {
  role: string;
  /** For the store's owner to run. */
  grants: string[];
}

async function readSetup(sql: Sql): Promise<Setup> {
  // Roles are shared by a cluster's databases, and each store's analyst must see only its own.
  const store = createHash("sha256").update(sql.options.database ?? "").digest(
    "hex",
  );
  const role = `editwire_analyst_${store.slice(0, 10)}`;
  const [setup] = await sql<[Setup]>`
    select role, array[
      format('grant connect, temporary on database %I to %I', current_database(), role),
      format('grant usage on schema %s to %I', relnamespace::regnamespace, role),
      format('grant select on %s to %I', string_agg(
        format('%s.%I', relnamespace::regnamespace, relname), ', ' order by relname), role)
    ] as grants
    from pg_class, (select ${role}::text as role) as named
    where relkind = 'v' and relname like 'analyst\\_%' and pg_table_is_visible(oid)
      and obj_description(oid, 'pg_class') is not null
    group by role, relnamespace`;
  return setup;
}

function loginUrl(ownerUrl: string, role: string, password: string): string {
  return ownerUrl.replace(/\/\/([^/?]*@)?/, `//${role}:${password}@`)
    .replace(/(?<=[?&])(user|password)=[^&]*&?/g, "");
}

function instructions({ role, grants }: Setup, { sql }: Store): string {
  const { host, port, database } = sql.options;
  return [
    `Have an administrator run this in the database ${database}, with a password in place of ***:`,
    `  create role ${role} login password '***';`,
    ...grants.map((grant) => `  ${grant};`),
    `Then set ANALYST_DATABASE_URL=postgres://${role}:***@${host[0]}:${
      port[0]
    }/${encodeURIComponent(database ?? "")}`,
  ].join("\n");
}

/** Makes the role or brings it up to date, and gives its address. */
async function provide(store: Store): Promise<string> {
  const { sql } = store;
  const setup = await readSetup(sql);
  const { role, grants } = setup;
  // Derived, so that several servers agree on it and it is stored nowhere.
  const password = createHmac(
    "sha256",
    String(sql.options.pass) || crypto.randomUUID(),
  )
    .update(role).digest("hex");
  const url = loginUrl(store.url, role, password);
  try {
    await sql.begin(async (tx) => {
      await tx`select pg_advisory_xact_lock(${LOCKS.migration})`;
      const [now] = await tx`
        select to_regrole(${role}) is not null as exists,
          current_setting('is_superuser')::boolean as superuser`;
      await tx.unsafe([
        `${now?.exists ? "alter" : "create"} role ${role}
          login connection limit 16 password '${password}'`,
        ...grants,
        ...now?.superuser
          ? [`alter role ${role} set temp_file_limit = '1GB'`]
          : [],
      ].join(";"));
    });
    await checkRights(url);
    return url;
  } catch (error) {
    throw new Error(
      `Cannot set up the restricted login that mcp needs: ${
        describeError(error)
      }\n${instructions(setup, store)}`,
    );
  }
}

/**
 * The login of ANALYST_DATABASE_URL, or else one that is created through the store owner's
 * connection.
 */
export async function openAnalyst(settings: Settings): Promise<AnalystLogin> {
  if (settings.ANALYST_DATABASE_URL) {
    const url = withTlsSettings(settings.ANALYST_DATABASE_URL, settings);
    await checkRights(url).catch((cause) => {
      throw new Error("Cannot use ANALYST_DATABASE_URL", { cause });
    });
    return { url, [Symbol.asyncDispose]: () => Promise.resolve() };
  }
  await using opened = new AsyncDisposableStack();
  const store = opened.use(await openStore(settings));
  const url = await provide(store);
  await store.sql.end();
  // The embedded server stays up while the store is held.
  const held = opened.move();
  return { url, [Symbol.asyncDispose]: () => held.disposeAsync() };
}
