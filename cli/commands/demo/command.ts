import type { Command } from "commander";

export function addDemoCommand(program: Command): void {
  program.command("demo")
    .description("run everything against simulated data, in a store of its own")
    .action(async () => (await import("./action.ts")).demo());
}
