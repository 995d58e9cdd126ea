import { existsSync } from "node:fs";
import { join } from "node:path";
import {
  diagnose,
  type Finding,
  ok,
  problem,
  type Remedies,
  warning,
} from "./finding.ts";
import type { Settings } from "../../shared/settings/settings.ts";
import { connect, externalUrl, type Sql } from "../../db/postgres/connect.ts";
import { runningServer } from "../../db/embedded/cluster.ts";
import {
  appliedMigrations,
  knownMigrations,
  newerMigration,
} from "../../db/postgres/migration_files.ts";

const OLDEST_VERSION = 15;

const REMEDIES: Remedies = [
  [/Bad setting/, "Correct that setting."],
  [
    /channel_binding/,
    "Have the server log this user in by scram-sha-256, or take channel_binding out of DATABASE_URL.",
  ],
  [
    /password|role .* does not exist/i,
    "Check the user and password in DATABASE_URL, or PG_USER and PG_PASS.",
  ],
  [
    /database .* does not exist/,
    "Create it: CREATE DATABASE editwire ENCODING 'UTF8' TEMPLATE template0.",
  ],
  [/client certificate/, "Set PG_CERT_FILE and PG_KEY_FILE."],
  [
    /no encryption|insecure/,
    "The server wants TLS: set PG_SSLMODE=verify-full.",
  ],
  [
    /altnames/i,
    "Name the server as its certificate does, or set PG_SSLMODE=verify-ca.",
  ],
  [
    /certificate|issuer/i,
    "Set PG_CA_FILE to the authority that signed the server's certificate.",
  ],
  [/pg_hba/, "Allow this machine and user in the server's pg_hba.conf."],
  [
    /permission denied/,
    "Connect as the user that owns Editwire's tables, or grant this one their use.",
  ],
];

interface Server {
  version: number;
  encoding: string;
  read_only: boolean;
  may_create: boolean | null;
  encrypted: boolean | null;
}

async function checkMigrations(sql: Sql, server: Server): Promise<Finding> {
  const [known, applied] = [knownMigrations(), await appliedMigrations(sql)];
  const unknown = newerMigration(applied);
  if (unknown) {
    return problem(
      "migrations",
      `The store is from a newer Editwire (it has ${unknown})`,
      "Upgrade Editwire.",
    );
  }
  const missing = known.length - applied.length;
  if (missing === 0) return ok("migrations", "Up to date");
  return server.may_create && !server.read_only
    ? ok("migrations", `${missing} will be applied on first use`)
    : problem(
      "migrations",
      `${missing} are due, and this user cannot create tables`,
      "Make this user the database's owner, or grant it CREATE on the schema.",
    );
}

async function checkServer(sql: Sql): Promise<Finding[]> {
  const [server] = await sql<[Server]>`
    select current_setting('server_version_num')::int / 10000 as version,
      current_setting('server_encoding') as encoding,
      current_setting('transaction_read_only')::boolean as read_only,
      has_schema_privilege(current_schema(), 'create') as may_create,
      (select ssl from pg_stat_ssl where pid = pg_backend_pid()) as encrypted`;
  const { host, port } = sql.options;
  const detail = `Postgres ${server.version} at ${host}:${port}, ${
    server.encrypted ? "with" : "without"
  } TLS`;
  return [
    server.version < OLDEST_VERSION
      ? problem(
        "postgres",
        detail,
        `Upgrade to Postgres ${OLDEST_VERSION} or later.`,
      )
      : server.read_only
      ? warning(
        "postgres",
        `${detail}, is read-only`,
        "Give the workers that write the primary's address.",
      )
      : ok("postgres", detail),
    server.encoding === "UTF8" ? ok("encoding", "UTF8") : problem(
      "encoding",
      `The database is in ${server.encoding}, and titles come in every script`,
      "Use one made with CREATE DATABASE editwire ENCODING 'UTF8' TEMPLATE template0.",
    ),
    await checkMigrations(sql, server),
  ];
}

async function checkAddress(url: string): Promise<Finding[]> {
  let sql: Sql | undefined;
  try {
    sql = connect(url, 1);
    return await checkServer(sql);
  } catch (error) {
    return [diagnose(
      "postgres",
      error,
      REMEDIES,
      "Check that Postgres runs at the address in DATABASE_URL, or PG_HOST and PG_PORT, and takes the PG_SSLMODE given.",
    )];
  } finally {
    await sql?.end({ timeout: 1 });
  }
}

/** Checks the database without changing anything: a stopped embedded server is not started. */
export async function checkPostgres(settings: Settings): Promise<Finding[]> {
  const external = externalUrl(settings);
  if (external) return await checkAddress(external);
  const folder = join(settings.EDITWIRE_DATA_DIR, "postgres");
  const urlFile = join(settings.EDITWIRE_DATA_DIR, "database-url");
  if (!existsSync(folder)) {
    return [ok("postgres", "Embedded; it will be made on first use")];
  }
  try {
    const url = Deno.readTextFileSync(urlFile).trim();
    if (runningServer(folder)) return await checkAddress(url);
    const version = Deno.readTextFileSync(join(folder, "PG_VERSION")).trim();
    return [
      ok(
        "postgres",
        `Embedded Postgres ${version}; it starts with the next command`,
      ),
    ];
  } catch (error) {
    return [problem(
      "postgres",
      error,
      "Run as the user who made the store. If files are lost, restore a backup into a new EDITWIRE_DATA_DIR.",
    )];
  }
}
