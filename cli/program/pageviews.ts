import { type Command, InvalidArgumentError, Option } from "commander";
import { AGENTS, viewedWikiNamed } from "../../shared/domain/pageviews.ts";
import { parseIsoTime } from "../../shared/time/time.ts";
import {
  lastMomentArgument,
  momentArgument,
  wholeNumberArgument,
} from "../arguments.ts";
import { formatOption, importCommand } from "../options.ts";

const commands = () => import("../commands/top/action.ts");

function dayArgument(text: string): string {
  const day = text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
  if (/^[1-9].{9}$/.test(day) && parseIsoTime(day) !== null) return day;
  throw new InvalidArgumentError("Give a date such as 2026-03-01.");
}

function monthArgument(text: string): string {
  if (/^[1-9]\d{3}-(0[1-9]|1[0-2])$/.test(text)) return text;
  throw new InvalidArgumentError("Give a month such as 2026-03.");
}

function wikiArgument(text: string): string {
  const wiki = viewedWikiNamed(text);
  if (wiki) return wiki;
  throw new InvalidArgumentError(
    "Name a wiki, such as enwiki, de or dewikivoyage.",
  );
}

export function addPageviewCommands(program: Command): void {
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
      (await commands()).importPageviews(files, flags)
    );

  program.command("top")
    .description("show the most-read articles of each day")
    .option(
      "--wiki <wiki>",
      "such as enwiki, de or dewikivoyage",
      wikiArgument,
      "enwiki",
    )
    .addOption(
      new Option("--day <date>", "by default, the last day imported").argParser(
        dayArgument,
      ).conflicts(["from", "to"]),
    )
    .option("--from <date>", "each day from this one", dayArgument)
    .option("--to <date>", "each day up to and including this one", dayArgument)
    .option(
      "--limit <articles>",
      "how many for each day",
      wholeNumberArgument(1, 1_000_000),
      20,
    )
    .addOption(
      new Option("--agent <agent>", "whose views; by default, people's")
        .choices(AGENTS),
    )
    .addOption(formatOption().choices(["table", "json", "csv", "parquet"]))
    .option("--out <file>", "write Parquet to this file")
    .action(async (flags) => (await commands()).top(flags));
}
