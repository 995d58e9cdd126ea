import type { Command } from "commander";
import { formatOption } from "../../options.ts";

export function addRestoreCommand(program: Command): void {
  program.command("restore")
    .description("load a backup into the store, wholly or not at all")
    .argument("<file>", "a file that backup wrote; - for standard input")
    .option("--replace", "discard the data that the store holds")
    .addOption(formatOption())
    .action(async (file, flags) =>
      (await import("./action.ts")).restore(file, flags)
    );
}
