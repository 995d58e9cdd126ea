import type { Command } from "commander";
import { wholeNumberArgument } from "../../arguments.ts";
import { formatOption } from "../../options.ts";
import { withFilters } from "./filter_options.ts";

export function addBulletinsCommand(program: Command): void {
  withFilters(program.command("bulletins"))
    .description("print the news that single edits added, newest first")
    .option(
      "--limit <count>",
      "the most to print; by default 50 in a table, and otherwise all",
      wholeNumberArgument(1, 1_000_000_000),
    )
    .addOption(formatOption())
    .action(async (flags) => (await import("./action.ts")).bulletins(flags));
}
