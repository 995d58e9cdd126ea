import type { Command } from "commander";

export function addFeedsCommand(program: Command): void {
  program.command("feeds")
    .description("poll prices and news")
    .action(async () => (await import("./action.ts")).feeds());
}
