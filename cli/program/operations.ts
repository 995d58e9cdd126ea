import type { Command } from "commander";
import { formatOption } from "../options.ts";

const backups = () => import("../commands/backup/action.ts");

export function addOperationCommands(program: Command): void {
  program.command("doctor")
    .description("check settings and connections, and say how to fix them")
    .addOption(formatOption())
    .action(async (flags) =>
      (await import("../commands/doctor/action.ts")).doctor(flags)
    );

  program.command("backup")
    .description("write a snapshot of the store, even while it runs")
    .argument("<file>", "where to write it, such as editwire.jsonl.gz")
    .addOption(formatOption())
    .action(async (file, flags) => (await backups()).backup(file, flags));

  program.command("restore")
    .description("load a backup into the store, wholly or not at all")
    .argument("<file>", "a file that backup wrote; - for standard input")
    .option("--replace", "discard the data that the store holds")
    .addOption(formatOption())
    .action(async (file, flags) => (await backups()).restore(file, flags));
}
