import assert from "node:assert/strict";
import { randomInt } from "node:crypto";
import { join } from "node:path";
import { V8_FLAGS } from "../cli/v8_flags.ts";
import { SETTING_NAMES } from "../shared/settings/settings.ts";
import { eventually } from "./eventually.ts";

export const ROOT = join(import.meta.dirname, "..");

/** Below the range that systems hand out, so nothing takes it meanwhile. */
export function reservePort() {
  while (true) {
    try {
      const port = randomInt(12_000, 32_000);
      return Deno.listen({ hostname: "127.0.0.1", port });
    } catch (error) {
      if (!(error instanceof Deno.errors.AddrInUse)) throw error;
    }
  }
}

/** A loopback port that was ours a moment ago, and on which nothing listens now. */
export function unusedPort() {
  using listener = reservePort();
  return listener.addr.port;
}

const INHERITED = [
  "PATH",
  "HOME",
  "DENO_DIR",
  "TMPDIR",
  "XDG_CACHE_HOME",
  "SystemRoot",
  "LOCALAPPDATA",
];

/** Every setting is given, if only as empty, so that no .env has a say. */
function environmentWith(variables) {
  const nowhere = `http://127.0.0.1:${unusedPort()}`;
  const isUpstream = (name) => /(?<!DATABASE)_URL$/.test(name);
  return {
    ...Object.fromEntries([
      ...INHERITED.filter(Deno.env.has).map((
        name,
      ) => [name, Deno.env.get(name)]),
      ...SETTING_NAMES.map((name) => [name, isUpstream(name) ? nowhere : ""]),
    ]),
    WIKIPEDIA_API_URL: `${nowhere}/{host}/w/api.php`,
    NO_COLOR: "1",
    PORT: "0",
    WIKIDATA_RATE: "60000",
    EDITWIRE_FEEDS: "none",
    ...variables,
  };
}

/**
 * Starts a command line, with no setting but `variables` and no upstream but loopback.
 * With `ownGroup` it has a process group, as in a terminal, and `stop` signals all of it.
 */
export function spawnProgram(
  [program, ...args],
  cwd,
  variables,
  { input = null, ownGroup = true } = {},
) {
  const child = new Deno.Command(program, {
    args,
    cwd,
    clearEnv: true,
    env: environmentWith(variables),
    stdin: input === null ? "null" : "piped",
    stdout: "piped",
    stderr: "piped",
    detached: ownGroup,
  }).spawn();

  const output = { stdout: "", stderr: "" };
  const collect = async (name) => {
    for await (const text of child[name].pipeThrough(new TextDecoderStream())) {
      output[name] += text;
    }
  };
  const fed = input === null
    ? null
    : new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
  let running = true;
  const ended = Promise.all([
    child.status,
    collect("stdout"),
    collect("stderr"),
    fed,
  ])
    .then(([{ code }]) => ({ code, ...output }))
    .finally(() => running = false);

  const send = (signal) => {
    try {
      if (running) Deno.kill(ownGroup ? -child.pid : child.pid, signal);
    } catch (error) {
      if (!(error instanceof Deno.errors.NotFound)) throw error;
    }
  };
  const stop = (signal = "SIGINT") => {
    send(signal);
    // A command that will not stop fails its test, rather than hanging the suite.
    const timer = setTimeout(() => send("SIGKILL"), 45_000);
    return ended.finally(() => clearTimeout(timer));
  };

  return {
    pid: child.pid,
    output,
    ended,
    stop,
    /** Signals the first process alone, as a service manager does. */
    kill(signal) {
      child.kill(signal);
      return ended;
    },
    /** The dashboard's address, once it is printed. */
    address: () =>
      eventually(() => {
        const url = /http:\/\/\S+/.exec(output.stdout)?.[0];
        if (!url) throw new Error(`No address was printed:\n${output.stderr}`);
        return url.replace(/\/$/, "");
      }, 90_000),
    async [Symbol.asyncDispose]() {
      await stop();
    },
  };
}

/** Starts `editwire ARGS` as a single process. */
export function spawnCli(args, variables, { input = null } = {}) {
  const main = join(ROOT, "cli", "main.ts");
  return spawnProgram(
    [Deno.execPath(), "run", "-A", V8_FLAGS, main, ...args],
    import.meta.dirname,
    variables,
    { input, ownGroup: false },
  );
}

/** Starts `editwire ARGS` through the launcher, which sandboxes a worker. */
export function spawnLaunched(args, variables, cwd = import.meta.dirname) {
  const launcher = join(ROOT, "cli", "launch.ts");
  return spawnProgram(
    [Deno.execPath(), "run", "-A", launcher, ...args],
    cwd,
    variables,
  );
}

/** Runs `editwire ARGS` to its end: `{ code, stdout, stderr }`. */
export function runCli(args, variables, options = {}) {
  return spawnCli(args, variables, options).ended;
}

/** Runs `editwire ARGS --format json`, which must succeed, and gives what it printed. */
export async function runForJson(args, variables, options) {
  const { code, stdout, stderr } = await runCli(
    [...args, "--format", "json"],
    variables,
    options,
  );
  assert.equal(code, 0, stderr);
  return JSON.parse(stdout);
}

/** A folder that is removed with everything in it: `using folder = scratchFolder()`. */
export function scratchFolder() {
  const path = Deno.makeTempDirSync({ prefix: "editwire-test-" });
  return {
    path,
    /** Writes a file and returns its path. */
    write(name, content) {
      const file = join(path, name);
      Deno.writeFileSync(
        file,
        typeof content === "string"
          ? new TextEncoder().encode(content)
          : content,
      );
      return file;
    },
    [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }),
  };
}
