import type { Command } from "commander";
import { sinceOption } from "../../options.ts";

export function addStartCommand(program: Command): void {
  program.command("start")
    .description("run everything, live, in one process")
    .addOption(sinceOption())
    .action(async (flags) => (await import("./action.ts")).start(flags));
}
