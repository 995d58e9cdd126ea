import { type Command, InvalidArgumentError, Option } from "commander";
import { AGENTS, viewedWikiNamed } from "../../../shared/domain/pageviews.ts";
import { dayArgument, wholeNumberArgument } from "../../arguments.ts";
import { formatOption } from "../../options.ts";

function wikiArgument(text: string): string {
  const wiki = viewedWikiNamed(text);
  if (wiki) return wiki;
  throw new InvalidArgumentError(
    "Name a wiki, such as enwiki, de or dewikivoyage.",
  );
}

export function addTopCommand(program: Command): void {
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
    .action(async (flags) => (await import("./action.ts")).top(flags));
}
