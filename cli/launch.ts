// Runs a worker with only the permissions that it needs, and any other command as main.ts does.
import { WORKER_NAMES } from "./sandbox/permissions.ts";

const worker = WORKER_NAMES.find((name) => name === Deno.args[0]);
if (worker && !Deno.args.some((arg) => arg === "--help" || arg === "-h")) {
  const { runSandboxed } = await import("./sandbox/supervisor.ts");
  Deno.exit(await runSandboxed(worker, Deno.args));
}
await import("./main.ts");
