import { type Command, Option } from "commander";
import {
  lastMomentArgument,
  momentArgument,
  wholeNumberArgument,
} from "../arguments.ts";
import { formatOption, importCommand } from "../options.ts";

const commands = () => import("../commands/news/action.ts");

export function addNewsCommands(program: Command): void {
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
      (await commands()).importGdelt(files, flags)
    );

  program.command("news")
    .description("show the countries and event types most in the news")
    .addOption(
      new Option(
        "--by <what>",
        "what to count; by default countries, or with --country its event types",
      ).choices(["country", "type", "time"]),
    )
    .option("--country <code>", "only events in this country")
    .addOption(
      new Option("--alert <id>", "show the news that matches an alert instead")
        .conflicts(["by", "country", "from", "to"]),
    )
    .option(
      "--from <time>",
      "by default, the first news stored",
      momentArgument,
    )
    .option(
      "--to <time>",
      "up to and including this time or day",
      lastMomentArgument,
    )
    .option(
      "--limit <rows>",
      "how many countries or types",
      wholeNumberArgument(1, 10_000),
      20,
    )
    .addOption(formatOption())
    .action(async (flags) => (await commands()).news(flags));
}
