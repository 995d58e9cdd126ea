import process from "node:process";
// @ts-types="@modelcontextprotocol/sdk/server/stdio"
import { StdioServerTransport } from "@modelcontextprotocol/sdk/server/stdio.js";
import { createLogger } from "../../shared/telemetry/log.ts";
import { sleep } from "../../shared/async/waiting.ts";
import { analystServer } from "./server.ts";

const log = createLogger("mcp");

/**
 * The MCP server, which the `mcp` command runs: answers an assistant's tool
 * calls one at a time, through the analyst's read-only login at `url`. A call
 * that fails is answered with an error result, a malformed message is logged,
 * and serving goes on. It returns when the client closes standard input and its
 * calls are answered, or at once when `signal` aborts.
 */
export async function serveOnStdio(
  url: string,
  signal: AbortSignal,
): Promise<void> {
  const { server, idle } = analystServer(url);
  server.server.onerror = (error) => log.warn(`Bad message: ${error.message}`);
  const closed = new Promise((resolve) => {
    process.stdin.once("end", resolve);
    process.stdout.on("error", resolve);
  });
  await server.connect(new StdioServerTransport());
  log.info("Ready for an assistant on standard input and output");
  // A client that pipes in its requests closes its end before they are answered.
  const answered = closed.then(() => sleep(0)).then(idle).then(() => sleep(0))
    .then(() => new Promise((flushed) => process.stdout.write("", flushed)));
  await Promise.race([answered, sleep(Infinity, signal)]);
  await server.close();
}
