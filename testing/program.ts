import { SETTING_NAMES } from "../shared/settings.ts";
import { unusedPort } from "./cli.ts";
import { eventually } from "./eventually.ts";

/** Starts Editwire as a user would, through `deno task` or the installed command, with every upstream on loopback. */
export function spawnProgram([program, ...args], cwd, variables) {
  const nowhere = `http://127.0.0.1:${unusedPort()}`;
  // Each setting is given, if only as empty, so that no .env has a say.
  const settings = SETTING_NAMES.map((
    name,
  ) => [name, /(?<!DATABASE)_URL$/.test(name) ? nowhere : ""]);
  const inherited = ["PATH", "HOME", "DENO_DIR", "XDG_CACHE_HOME"].filter(
    Deno.env.has,
  )
    .map((name) => [name, Deno.env.get(name)]);
  const child = new Deno.Command(program, {
    args,
    cwd,
    clearEnv: true,
    env: {
      ...Object.fromEntries([...settings, ...inherited]),
      NO_COLOR: "1",
      PORT: "0",
      WIKIDATA_RATE: "60000",
      EDITWIRE_FEEDS: "none",
      ...variables,
    },
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
    // A process group of its own, as a terminal gives it.
    detached: true,
  }).spawn();
  const output = { stdout: "", stderr: "" };
  const collect = async (name) => {
    for await (const text of child[name].pipeThrough(new TextDecoderStream())) {
      output[name] += text;
    }
  };
  let running = true;
  const ended = Promise.all([
    child.status,
    collect("stdout"),
    collect("stderr"),
  ])
    .then(([{ code }]) => ({ code, ...output })).finally(() => running = false);
  const signalGroup = (signal) => running && Deno.kill(-child.pid, signal);
  const pressCtrlC = () => {
    signalGroup("SIGINT");
    const timer = setTimeout(() => signalGroup("SIGKILL"), 45_000);
    return ended.finally(() => clearTimeout(timer));
  };
  return {
    output,
    ended,
    pressCtrlC,
    /** Signals the first process alone, as a service manager does. */
    kill(signal) {
      child.kill(signal);
      return ended;
    },
    address: () =>
      eventually(() => {
        const url = /http:\/\/\S+/.exec(output.stdout)?.[0];
        if (!url) throw new Error(`No address was printed:\n${output.stderr}`);
        return url;
      }, 90_000),
    async [Symbol.asyncDispose]() {
      await pressCtrlC();
    },
  };
}
