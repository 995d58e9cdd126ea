import { type Command, InvalidArgumentError, Option } from "commander";
import { AGENTS } from "../../../../shared/domain/pageviews.ts";
import {
  dayArgument,
  lastMomentArgument,
  momentArgument,
  wholeNumberArgument,
} from "../../../arguments.ts";
import { formatOption, importCommand } from "../../../options.ts";

function monthArgument(text: string): string {
  if (/^[1-9]\d{3}-(0[1-9]|1[0-2])$/.test(text)) return text;
  throw new InvalidArgumentError("Give a month such as 2026-03.");
}

export function addImportPageviewsCommand(program: Command): void {
  importCommand(program).command("pageviews")
    .description("load Wikimedia's page-view files, or download a range")
    .argument(
      "[file...]",
      "daily, monthly or hourly, plain or packed; - for standard input",
    )
    .option("--from <time>", "download from this day", momentArgument)
    .option(
      "--to <time>",
      "up to and including this day; by default, now",
      lastMomentArgument,
    )
    .addOption(
      new Option("--kind <kind>", "which files to download").choices([
        "daily",
        "monthly",
        "hourly",
      ]).default("daily"),
    )
    .addOption(
      new Option("--day <date>", "the day of a file whose name does not say")
        .argParser(dayArgument).conflicts(["month", "from"]),
    )
    .option(
      "--hour <hour>",
      "with --day, the hour that an hourly file counts",
      wholeNumberArgument(0, 23),
    )
    .addOption(
      new Option(
        "--month <month>",
        "the month of a file whose name does not say",
      ).argParser(monthArgument).conflicts("from"),
    )
    .addOption(
      new Option(
        "--agent <agent>",
        "whose views they are; by default from the name, or user",
      ).choices(AGENTS),
    )
    .option(
      "--keep <articles>",
      "how many to keep for each wiki and day",
      wholeNumberArgument(1, 100_000),
      1000,
    )
    .addOption(formatOption())
    .action(async (files, flags) =>
      (await import("./action.ts")).importPageviews(files, flags)
    );
}
