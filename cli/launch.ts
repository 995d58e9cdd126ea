// The entry point of the installed `editwire` command, the Docker image and the worker tasks in
// deno.json. It runs `bridge`, `tagger`, `feeds` or `web` in a child process that has only the
// permissions it needs, passes signals on, and exits with the child's status. Any other command,
// and any request for help, runs in this process through main.ts.
// If a worker cannot be started, the cause is printed and the status is not 0. A worker that ends
// is not restarted: that is left to Docker or the service manager.
import { WORKER_NAMES } from "./sandbox/permissions.ts";

const worker = WORKER_NAMES.find((name) => name === Deno.args[0]);
if (worker && !Deno.args.some((arg) => arg === "--help" || arg === "-h")) {
  const { runSandboxed } = await import("./sandbox/supervisor.ts");
  Deno.exit(await runSandboxed(worker, Deno.args));
}
await import("./main.ts");
