import { join } from "node:path";
import config from "../deno.json" with { type: "json" };
import { eventually } from "./eventually.ts";

const V8_FLAGS = /--v8-flags=\S+/.exec(config.tasks.start)[0];

export const ROOT = join(import.meta.dirname, "..");

/** A loopback port that was ours a moment ago, and on which nothing listens now. */
export function unusedPort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

const UPSTREAMS = [
  "WIKI_STREAM_URL",
  "WIKIDATA_API_URL",
  "YAHOO_URL",
  "TWELVE_DATA_URL",
  "GDELT_URL",
  "PAGEVIEWS_API_URL",
  "DUMPS_URL",
];
const INHERITED = [
  "PATH",
  "HOME",
  "DENO_DIR",
  "TMPDIR",
  "XDG_CACHE_HOME",
  "SystemRoot",
  "LOCALAPPDATA",
];

/** Starts `editwire ARGS`, with no setting but `variables` and no upstream but loopback. */
export function spawnCli(args, variables, { input = null } = {}) {
  const nowhere = `http://127.0.0.1:${unusedPort()}`;
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", V8_FLAGS, join(ROOT, "cli", "main.ts"), ...args],
    // Away from the checkout, whose .env is its owner's.
    cwd: import.meta.dirname,
    clearEnv: true,
    env: {
      ...Object.fromEntries(
        INHERITED.flatMap((name) =>
          Deno.env.has(name) ? [[name, Deno.env.get(name)]] : []
        ),
      ),
      ...Object.fromEntries(UPSTREAMS.map((name) => [name, nowhere])),
      NO_COLOR: "1",
      PORT: "0",
      WIKIDATA_RATE: "60000",
      EDITWIRE_FEEDS: "none",
      ...variables,
    },
    stdin: input === null ? "null" : "piped",
    stdout: "piped",
    stderr: "piped",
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
    child.status.finally(() => running = false),
    collect("stdout"),
    collect("stderr"),
    fed,
  ])
    .then(([{ code }]) => ({ code, ...output }));
  const stop = (signal = "SIGINT") => {
    if (running) child.kill(signal);
    // A command that will not stop fails its test, rather than hanging the suite.
    const timer = setTimeout(() => running && child.kill("SIGKILL"), 45_000);
    return ended.finally(() => clearTimeout(timer));
  };
  return {
    pid: child.pid,
    output,
    ended,
    stop,
    /** The dashboard's address, once it is printed. */
    address: () =>
      eventually(() => {
        const url = /http:\/\/\S+/.exec(output.stdout)?.[0];
        if (!url) throw new Error(`No address was printed:\n${output.stderr}`);
        return url.replace(/\/$/, "");
      }, 60_000),
    async [Symbol.asyncDispose]() {
      await stop();
    },
  };
}

/** Runs `editwire ARGS` to its end: `{ code, stdout, stderr }`. */
export function runCli(args, variables, options = {}) {
  return spawnCli(args, variables, options).ended;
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
