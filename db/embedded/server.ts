import { existsSync } from "node:fs";
import { join } from "node:path";
import { describeError } from "../../shared/errors.ts";
import { createLogger } from "../../shared/telemetry/log.ts";
import { SECOND } from "../../shared/time/time.ts";
import { sleep } from "../../shared/async/waiting.ts";
import {
  createCluster,
  runningServer,
  startServer,
  stopServer,
  USER,
} from "./cluster.ts";

const log = createLogger("postgres");
const WATCH_INTERVAL = 2 * SECOND;

export interface EmbeddedServer {
  url: string;
  /** Lets go of the server, and stops it if no other command is using it. */
  release(): Promise<void>;
}

function openLock(dataDir: string, name: string): Promise<Deno.FsFile> {
  return Deno.open(join(dataDir, name), {
    read: true,
    write: true,
    create: true,
  });
}

/** Only one process at a time starts or stops the server. */
async function inControl<T>(
  dataDir: string,
  action: () => Promise<T>,
): Promise<T> {
  using control = await openLock(dataDir, "control.lock");
  await control.lock(true);
  return await action();
}

/** `preferred` if it is free, so that saved connections keep working; else any free port. */
function freePort(preferred: number): number {
  try {
    using listener = Deno.listen({ hostname: "127.0.0.1", port: preferred });
    return listener.addr.port;
  } catch (error) {
    if (preferred === 0) throw error;
    return freePort(0);
  }
}

/**
 * Creates and starts the server as needed. Give `port` to restart on the port that clients already
 * use.
 */
async function ensureRunning(dataDir: string, port?: number): Promise<string> {
  const folder = join(dataDir, "postgres");
  const urlFile = join(dataDir, "database-url");
  const save = async (url: URL) => {
    await Deno.writeTextFile(`${urlFile}.new`, `${url}\n`, { mode: 0o600 });
    await Deno.rename(`${urlFile}.new`, urlFile);
  };
  if (!existsSync(urlFile)) {
    if (existsSync(folder)) {
      throw new Error(
        `${urlFile} is missing. It holds the password of the store beside it: restore it with the rest of the folder`,
      );
    }
    await save(
      new URL(`postgres://${USER}:${crypto.randomUUID()}@127.0.0.1/postgres`),
    );
  }
  const url = new URL((await Deno.readTextFile(urlFile)).trim());
  await createCluster(folder, url.password);

  // A killed command may have left it starting or stopping.
  while (![undefined, "ready"].includes(runningServer(folder)?.status)) {
    await sleep(100);
  }
  const running = runningServer(folder);
  url.port = String(running?.port ?? port ?? freePort(Number(url.port)));
  if (!running) {
    await save(url);
    await startServer(folder, Number(url.port));
  }
  return url.href;
}

/** Starts the server again if it dies under a running command. */
async function watch(
  dataDir: string,
  url: string,
  signal: AbortSignal,
): Promise<void> {
  const port = Number(new URL(url).port);
  for (
    await sleep(WATCH_INTERVAL, signal);
    !signal.aborted;
    await sleep(WATCH_INTERVAL, signal)
  ) {
    try {
      if (runningServer(join(dataDir, "postgres"))) continue;
      log.warn("The embedded Postgres has stopped; starting it again");
      await inControl(dataDir, () => ensureRunning(dataDir, port));
    } catch (error) {
      log.error(describeError(error));
    }
  }
}

/**
 * Attaches to the embedded server of `dataDir`, starting it if need be.
 *
 * Each user holds a shared lock, which the system releases however the process
 * ends. Whoever can take it exclusively on leaving is the last, and stops the
 * server; after `kill -9`, that is the next command.
 */
export async function attachEmbedded(dataDir: string): Promise<EmbeddedServer> {
  let users: Deno.FsFile;
  try {
    await Deno.mkdir(dataDir, { recursive: true });
    users = await openLock(dataDir, "users.lock");
  } catch (error) {
    throw new Error(
      `Cannot keep the store in ${dataDir}; set EDITWIRE_DATA_DIR to a folder you can write to`,
      { cause: error },
    );
  }
  const url = await inControl(dataDir, async () => {
    await users.lock(false);
    return await ensureRunning(dataDir);
  }).catch((error) => {
    users.close();
    throw error;
  });
  const leaving = new AbortController();
  const watching = watch(dataDir, url, leaving.signal);
  return {
    url,
    async release() {
      leaving.abort();
      await watching;
      await inControl(dataDir, async () => {
        using lock = users;
        await lock.unlock();
        if (await lock.tryLock(true)) {
          await stopServer(join(dataDir, "postgres"));
        }
      });
    },
  };
}
