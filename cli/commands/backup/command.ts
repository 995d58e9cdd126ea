import type { Command } from "commander";
import { formatOption } from "../../options.ts";

export function addBackupCommand(program: Command): void {
  program.command("backup")
    .description("write a snapshot of the store, even while it runs")
    .argument("<file>", "where to write it, such as editwire.jsonl.gz")
    .addOption(formatOption())
    .action(async (file, flags) =>
      (await import("./action.ts")).backup(file, flags)
    );
}
