import { existsSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { sleep } from "../../shared/async/waiting.ts";
import { handOver, isOpenToOthers, serverAccount } from "./account.ts";
import { binaryFolder } from "./binaries.ts";

export const USER = "editwire";

const SERVER_SETTINGS = `
listen_addresses = '127.0.0.1'
unix_socket_directories = ''
timezone = 'UTC'
log_timezone = 'UTC'
shared_buffers = 256MB
work_mem = 32MB
max_wal_size = 2GB
random_page_cost = 1.1
jit = off
log_checkpoints = off
`;

const START_ATTEMPTS = 10;

/**
 * Runs one of Postgres's programs on the cluster in `folder`, and throws its error output if it
 * fails.
 */
async function run(
  folder: string,
  program: string,
  argsFor: (pathToFolder: string) => string[],
): Promise<void> {
  const account = serverAccount();
  const bin = binaryFolder(dirname(folder), account);
  if (account) handOver(folder, account);
  // The server's account cannot walk down to a folder below /root, but it can
  // inherit it as its working directory, which Linux lets it name.
  const inherit = account !== null && !isOpenToOthers(dirname(folder));
  if (inherit && Deno.build.os !== "linux") {
    throw new Error(
      `Postgres does not run as root, and no other user can enter ${folder}. Run as an ordinary user, or move EDITWIRE_DATA_DIR`,
    );
  }
  const path = inherit ? "/proc/self/cwd" : folder;
  const command = new Deno.Command(join(bin, program), {
    args: argsFor(path),
    cwd: path,
    clearEnv: Deno.build.os !== "windows",
    env: { LC_ALL: "C" },
    stdin: "null",
    stdout: "null",
    stderr: "piped",
    // Detached, so that Ctrl-C does not stop Postgres while the pipeline is still storing its last edits.
    detached: true,
    ...account,
  });
  const child = inherit
    ? fromFolder(folder, () => command.spawn())
    : command.spawn();
  const { success, stderr } = await child.output();
  if (!success) {
    throw new Error(`${program}: ${new TextDecoder().decode(stderr).trim()}`);
  }
}

function fromFolder<T>(folder: string, action: () => T): T {
  const before = Deno.cwd();
  Deno.chdir(folder);
  try {
    return action();
  } finally {
    Deno.chdir(before);
  }
}

/** Creates the cluster unless it exists. One killed halfway is never mistaken for whole. */
export async function createCluster(
  folder: string,
  password: string,
): Promise<void> {
  if (existsSync(join(folder, "PG_VERSION"))) return;
  const parent = dirname(folder);
  for (const { name } of Deno.readDirSync(parent)) {
    if (!name.startsWith("initdb-")) continue;
    rmSync(join(parent, name), { recursive: true, force: true, maxRetries: 5 });
  }
  const draft = await Deno.makeTempDir({ dir: parent, prefix: "initdb-" });
  // initdb reads the password from a file, which the server's account must be able to reach.
  const account = serverAccount();
  const passwordFile = await Deno.makeTempFile(account ? { dir: "/tmp" } : {});
  try {
    await Deno.writeTextFile(passwordFile, password);
    if (account) handOver(passwordFile, account);
    await run(draft, "initdb", (path) => [
      `--pgdata=${path}`,
      `--pwfile=${passwordFile}`,
      `--username=${USER}`,
      "--auth=scram-sha-256",
      "--encoding=UTF8",
      "--locale=C",
      // This locale knows upper and lower case in every script, and does not change with the
      // system's libraries.
      "--locale-provider=builtin",
      "--builtin-locale=C.UTF-8",
    ]);
  } finally {
    await Deno.remove(passwordFile);
  }
  await Deno.writeTextFile(join(draft, "postgresql.conf"), SERVER_SETTINGS, {
    append: true,
  });
  await Deno.rename(draft, folder);
}

/**
 * Whether `pid` is still this cluster's server, and not a zombie or another process that reuses the
 * number.
 */
function isServer(pid: number, folder: string): boolean {
  try {
    if (Deno.build.os !== "linux") return process.kill(pid, 0);
    if (
      !/^\d+ \(postgres\) [^ZX]/.test(
        Deno.readTextFileSync(`/proc/${pid}/stat`),
      )
    ) {
      return false;
    }
  } catch {
    return false;
  }
  try {
    // A copy of a running store holds the process id of the original.
    const [its, ours] = [`/proc/${pid}/cwd`, folder].map((p) =>
      Deno.statSync(p)
    );
    return its?.ino === ours?.ino && its?.dev === ours?.dev;
  } catch {
    // Containers may hide another user's working directory even from root.
    return true;
  }
}

/** The port and status of the cluster's server, or null when none is running. */
export function runningServer(
  folder: string,
): { port: number; status: string } | null {
  try {
    const lines = Deno.readTextFileSync(join(folder, "postmaster.pid"))
      .split("\n").map((line) => line.trim());
    if (!isServer(Number(lines[0]), folder)) return null;
    return { port: Number(lines[3]), status: lines[7] ?? "starting" };
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return null;
    throw error;
  }
}

/** Starts the server, which must not be running, and waits until it accepts connections. */
export async function startServer(folder: string, port: number): Promise<void> {
  const log = join(folder, "server.log");
  for (let attempt = 1;; attempt++) {
    rmSync(join(folder, "postmaster.pid"), { force: true });
    rmSync(log, { force: true });
    if (Deno.build.os !== "windows") await Deno.chmod(folder, 0o700);
    try {
      return await run(folder, "pg_ctl", (path) => [
        "start",
        `--pgdata=${path}`,
        `--log=${path}/server.log`,
        `--options=-p ${port}`,
        "--timeout=600",
      ]);
    } catch (error) {
      const said = existsSync(log) ? Deno.readTextFileSync(log).trim() : "";
      // The children of a killed server hold its memory and port for a moment.
      if (attempt < START_ATTEMPTS && /(still|already) in use/.test(said)) {
        await sleep(500);
        continue;
      }
      throw new Error(`Cannot start the embedded Postgres in ${folder}`, {
        cause: said.split("\n").slice(-3).join(" ") || error,
      });
    }
  }
}

export async function stopServer(folder: string): Promise<void> {
  if (!runningServer(folder)) return;
  await run(
    folder,
    "pg_ctl",
    (path) => ["stop", `--pgdata=${path}`, "--mode=fast"],
  );
}
