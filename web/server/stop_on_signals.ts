import type { Services } from "./services.ts";

/**
 * For an entry that `deno serve` runs. Left alone it waits on a signal for open
 * event streams and database connections, which never end by themselves.
 */
export function stopOnSignals(services: Services | null): void {
  const stop = () =>
    Promise.resolve(services?.changes.close()).finally(() => Deno.exit());
  Deno.addSignalListener("SIGINT", stop);
  if (Deno.build.os !== "windows") Deno.addSignalListener("SIGTERM", stop);
}
