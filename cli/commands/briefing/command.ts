import { type Command, Option } from "commander";
import { withFilters } from "../bulletins/filter_options.ts";

export function addBriefingCommand(program: Command): void {
  withFilters(program.command("briefing"))
    .description(
      "write a period's stories, top articles and market moves as one page; by default the last 24 hours",
    )
    .addOption(
      new Option(
        "--format <format>",
        "by default the output's extension; without one, Markdown in a terminal and otherwise HTML",
      )
        .choices(["html", "markdown", "md"]),
    )
    .option(
      "-o, --output <file>",
      "where to write it; by default standard output",
    )
    .action(async (flags) => (await import("./action.ts")).briefing(flags));
}
