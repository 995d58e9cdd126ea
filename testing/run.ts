// `deno task test [--quick] [ARGUMENT…]` runs `deno test`, with Postgres kept up between tests.
import { globSync } from "node:fs";
import { availableParallelism } from "node:os";
import { holdTestServer } from "./database.ts";

/** Support that starts a server, a browser or a command, or reads large real files. */
const SLOW_SUPPORT =
  /testing\/(analyst|browser|cli|database|kafka|real_data|stages|tls_postgres)\.ts"/;

/** With these on Postgres, the quick tests follow an edit from the stream to an alert and the API. */
const MAIN_PATH = [
  "db/edits/writes_test.ts",
  "db/log_events/hide_test.ts",
  "signals/spikes/page_alerts_test.ts",
  "tagger/tagger_test.ts",
  "web/tests/api_test.ts",
];

function quickTests() {
  const selfContained = globSync("**/*_test.{ts,tsx}", {
    exclude: ["node_modules", "e2e", "testing", "web/tests", "db/embedded"],
  }).filter((path) => !SLOW_SUPPORT.test(Deno.readTextFileSync(path)));
  return [...MAIN_PATH, ...selfContained];
}

const args = Deno.args.flatMap((arg) => arg === "--quick" ? quickTests() : arg);
// Ctrl-C reaches the tests too. This process waits for them, and then stops the server.
Deno.addSignalListener("SIGINT", () => {});
const server = await holdTestServer();
const { code } = await new Deno.Command(Deno.execPath(), {
  args: ["test", "-A", "--no-check", "--parallel", ...args],
  // Tests spend much of their time waiting, so one more than the cores keeps those busy.
  env: {
    DENO_JOBS: Deno.env.get("DENO_JOBS") ?? `${availableParallelism() + 1}`,
  },
}).spawn().status;
await server.release();
Deno.exit(code);
