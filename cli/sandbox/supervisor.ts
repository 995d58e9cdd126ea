import process from "node:process";
import { fileURLToPath } from "node:url";
import { connect } from "../../db/postgres/connect.ts";
import { attachServer } from "../../db/postgres/store.ts";
import { tlsFiles } from "../../db/postgres/tls.ts";
import { kafkaSecurity } from "../../shared/kafka/security.ts";
import {
  permissionFlags,
  type WorkerName,
  workerVariables,
} from "./permissions.ts";
import {
  loadVariables,
  type Settings,
} from "../../shared/settings/settings.ts";
import { settingsForCommand } from "../context.ts";
import { reportFailure } from "../failure.ts";
import { TAGGER_V8_FLAGS, V8_FLAGS } from "../v8_flags.ts";

const beside = (file: string) => fileURLToPath(new URL(file, import.meta.url));

function spawnWorker(
  worker: WorkerName,
  args: string[],
  settings: Settings,
  url: string,
): Deno.ChildProcess {
  // This only parses the address: no connection opens until the first query.
  const { host, port } = connect(url).options;
  const hosts = host.map((name, i) => `${name}:${port[i]}`);
  return new Deno.Command(Deno.execPath(), {
    args: [
      "run",
      ...permissionFlags(worker, settings, { hosts, files: tlsFiles(url) }),
      "--cached-only",
      worker === "tagger" ? TAGGER_V8_FLAGS : V8_FLAGS,
      `--config=${beside("../../deno.json")}`,
      beside("worker_entry.ts"),
      ...args,
    ],
    clearEnv: true,
    env: {
      ...workerVariables(worker, {
        ...loadVariables(),
        EDITWIRE_DATA_DIR: settings.EDITWIRE_DATA_DIR,
      }),
      DATABASE_URL: url,
    },
    stdin: "piped",
  }).spawn();
}

async function supervise(worker: WorkerName, args: string[]): Promise<number> {
  const settings = settingsForCommand();
  // A bad certificate setting is better refused now than retried for ever.
  if (worker === "bridge" || worker === "tagger") kafkaSecurity(settings);
  let child: Deno.ChildProcess | undefined;
  let interrupted = false;
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(name, () => {
      interrupted = true;
      // Windows can only kill outright, and gives Ctrl-C to the worker itself.
      if (Deno.build.os !== "windows") child?.kill(name);
    });
  }
  // Starting Postgres takes every permission, so it is done here and the worker gets an address.
  const server = await attachServer(settings);
  try {
    if (interrupted) return 0;
    child = spawnWorker(worker, args, settings, server.url);
    return (await child.status).code;
  } finally {
    child = undefined;
    await server.release();
  }
}

/** Runs a worker in a child process with few permissions, and resolves to its exit status. */
export async function runSandboxed(
  worker: WorkerName,
  args: string[],
): Promise<number> {
  try {
    return await supervise(worker, args);
  } catch (error) {
    return reportFailure(error);
  }
}
