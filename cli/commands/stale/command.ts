import type { Command } from "commander";
import {
  dumpDateArgument,
  dumpWikiArgument,
  wholeNumberArgument,
} from "../../arguments.ts";
import { formatOption } from "../../options.ts";

export function addStaleCommand(program: Command): void {
  program.command("stale")
    .description("list much-linked articles that have long gone unedited")
    .requiredOption("--wiki <wiki>", "such as enwiki", dumpWikiArgument)
    .option(
      "--before <date>",
      "last edited before this; by default a year ago",
      dumpDateArgument,
    )
    .option("--search <text>", "only titles that contain this")
    .option(
      "--limit <n>",
      "how many to print",
      wholeNumberArgument(1, 1_000_000),
      50,
    )
    .addOption(formatOption())
    .action(async (flags) => (await import("./action.ts")).stale(flags));
}
