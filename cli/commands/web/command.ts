import type { Command } from "commander";

export function addWebCommand(program: Command): void {
  program.command("web")
    .description("serve the dashboard and the API")
    .action(async () => (await import("./action.ts")).web());
}
