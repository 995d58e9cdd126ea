import type { Command } from "commander";
import { lastMomentArgument, momentArgument } from "../../../arguments.ts";
import { formatOption, importCommand } from "../../../options.ts";

export function addImportGdeltCommand(program: Command): void {
  importCommand(program).command("gdelt")
    .description("load GDELT 2.0 events from files, or download a range")
    .argument(
      "[file...]",
      "*.export.CSV, plain or zipped; - for standard input",
    )
    .option("--from <time>", "download from this time", momentArgument)
    .option(
      "--to <time>",
      "up to and including this time or day; by default, now",
      lastMomentArgument,
    )
    .option(
      "--no-checksums",
      "skip GDELT's lists of checksums, which are over 100 MB each",
    )
    .option("--encoding <name>", "the files' encoding, such as windows-1252")
    .addOption(formatOption())
    .action(async (files, flags) =>
      (await import("./action.ts")).importGdelt(files, flags)
    );
}
