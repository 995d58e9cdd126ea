import { createRequire } from "node:module";
import { join, resolve, sep } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { UsageError } from "../../shared/errors.ts";
import {
  SETTING_NAMES,
  type Settings,
} from "../../shared/settings/settings.ts";

export const WORKER_NAMES = ["bridge", "tagger", "feeds", "web"] as const;
export type WorkerName = typeof WORKER_NAMES[number];

/** The settings that only some workers use. Every other setting goes to all four workers. */
const USED_BY: [setting: RegExp, workers: WorkerName[]][] = [
  // These reach a worker as one DATABASE_URL.
  [/^(PG_|DATABASE_URL)/, []],
  [/^EDITWIRE_DATA_DIR/, ["feeds"]],
  [/^KAFKA_/, ["bridge", "tagger"]],
  [/^(WIKI_STREAM_URL|EDITWIRE_ARCHIVE_DIR)/, ["bridge"]],
  [/^WIKIDATA_(API_URL|MAXLAG)/, ["bridge", "feeds"]],
  [/^(YAHOO|TWELVE_DATA|GDELT|DUMPS)_/, ["feeds"]],
  [/^(PAGEVIEWS|WIKIPEDIA)_/, ["feeds", "web"]],
  [/^EDITWIRE_WEBHOOKS/, ["tagger"]],
  [/^EDITWIRE_TOKEN/, ["web"]],
];

/** The variables that Deno, the system's libraries and command_prefix.ts read. */
const SYSTEM_VARIABLE =
  /^(PATH|HOME|TZ|TMPDIR|NO_COLOR|(HTTPS?|ALL|NO)_PROXY|XDG_\w+|SSL_CERT_\w+|NODE_EXTRA_CA_CERTS|DENO_(DIR|CERT|TLS_CA_STORE|V8_FLAGS|NO_UPDATE_CHECK)|PG(USER|PASSWORD|DATABASE|HOST|PORT)|SYSTEMROOT|USERPROFILE|LOCALAPPDATA|EDITWIRE_COMMAND_PREFIX)$/i;

/** Holds the place of `{host}` while an address is parsed. */
const ANY_WIKIPEDIA = "any-language.wikipedia.org";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export interface DatabaseAccess {
  /** Each as `host:port`. */
  hosts: string[];
  files: string[];
}

function uses(worker: WorkerName, setting: string): boolean {
  return USED_BY.find(([names]) => names.test(setting))?.[1].includes(worker) ??
    true;
}

/** The worker's settings whose names end in `suffix`. */
function valuesOf(
  worker: WorkerName,
  settings: Settings,
  suffix: string,
): string[] {
  return SETTING_NAMES.filter((name) =>
    name.endsWith(suffix) && uses(worker, name)
  )
    .map((name) => settings[name]).filter((value) => typeof value === "string");
}

function hostOf(address: string): string {
  const { hostname, port, protocol } = new URL(
    address.replaceAll("{host}", ANY_WIKIPEDIA),
  );
  const host = hostname.replace(ANY_WIKIPEDIA, "*.wikipedia.org");
  return `${host}:${port || (protocol === "https:" ? 443 : 80)}`;
}

/** The hosts that a worker may connect to, or null if they cannot be known in advance. */
function hostsOf(worker: WorkerName, settings: Settings): string[] | null {
  const brokers = uses(worker, "KAFKA_BOOTSTRAP") && settings.KAFKA_BOOTSTRAP;
  // A cluster names its brokers only once asked, and may name others tomorrow.
  if (brokers && !settings.EDITWIRE_ALLOW_NET) return null;
  const hooks = uses(worker, "EDITWIRE_WEBHOOKS")
    ? settings.EDITWIRE_WEBHOOKS
    : [];
  const { HOST, PORT, HEALTH_PORT } = settings;
  const port = worker === "web" ? PORT : HEALTH_PORT;
  return [
    ...brokers || [],
    ...hooks.map(({ url }) => hostOf(url)),
    ...valuesOf(worker, settings, "_URL").map(hostOf),
    ...port === undefined
      ? []
      : [`${HOST.includes(":") ? `[${HOST}]` : HOST}:${port}`],
    ...settings.EDITWIRE_ALLOW_NET ?? [],
  ];
}

/** Where the npm packages really are, which for an installed Editwire is not below its code. */
function packagesFolder(): string {
  const path = Deno.realPathSync(new URL(import.meta.resolve("zod")));
  return join(
    path.split(`${sep}node_modules${sep}`)[0] ?? ROOT,
    "node_modules",
  );
}

function esbuildProgram(): string {
  const file = process.platform === "win32" ? "esbuild.exe" : "bin/esbuild";
  return createRequire(import.meta.resolve("esbuild"))
    .resolve(`@esbuild/${process.platform}-${process.arch}/${file}`);
}

function flag(name: string, values: string[]): string[] {
  const unlistable = values.find((value) => value.includes(","));
  if (unlistable) {
    throw new UsageError(
      `Cannot give a worker access to ${unlistable}: Deno's permissions take no path with a comma`,
    );
  }
  return values.length > 0 ? [`--${name}=${[...new Set(values)]}`] : [];
}

/** The flags of `deno run` that let a worker do its job under these settings, and no more. */
export function permissionFlags(
  worker: WorkerName,
  settings: Settings,
  database: DatabaseAccess,
): string[] {
  const hosts = hostsOf(worker, settings);
  // In the data folder a worker gets only downloads/, never the store or its password.
  const folders = valuesOf(worker, settings, "_DIR").map((folder) =>
    folder === settings.EDITWIRE_DATA_DIR ? join(folder, "downloads") : folder
  );
  const files = [...database.files, ...valuesOf(worker, settings, "_FILE")];
  return [
    "--no-prompt",
    // Libraries list the whole environment, so `workerVariables` narrows that instead.
    "--allow-env",
    "--allow-sys=homedir,cpus",
    ...hosts
      ? flag("allow-net", [...database.hosts, ...hosts])
      : ["--allow-net"],
    ...flag("allow-read", [ROOT, packagesFolder(), ...files, ...folders]),
    ...flag("ignore-read", [resolve(".env"), join(ROOT, ".env")]),
    ...flag("allow-write", folders),
    ...flag("allow-run", worker === "web" ? [esbuildProgram()] : []),
  ];
}

/** The variables that a worker is given: no secret of another worker, or of another program. */
export function workerVariables(
  worker: WorkerName,
  variables: Record<string, string | undefined>,
): Record<string, string> {
  const isSetting = (name: string) =>
    SETTING_NAMES.some((known) => known === name);
  return Object.fromEntries(
    Object.entries(variables).flatMap(([name, value]) =>
      value &&
        (isSetting(name) ? uses(worker, name) : SYSTEM_VARIABLE.test(name))
        ? [[name, value]]
        : []
    ),
  );
}
