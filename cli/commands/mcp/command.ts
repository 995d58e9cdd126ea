import type { Command } from "commander";

export function addMcpCommand(program: Command): void {
  program.command("mcp")
    .description(
      "serve an assistant by the Model Context Protocol, on standard input and output",
    )
    .action(async () => (await import("./action.ts")).mcp());
}
