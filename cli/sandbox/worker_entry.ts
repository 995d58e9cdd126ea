// The entry of a sandboxed worker. Its standard input is a pipe from the launcher, which
// closes however the launcher ends, so that even `kill -9` leaves no worker behind.
import process from "node:process";

Deno.stdin.readable.pipeTo(new WritableStream()).finally(() => {
  if (!process.emit("SIGTERM", "SIGTERM")) Deno.exit(1);
});
await import("../main.ts");
