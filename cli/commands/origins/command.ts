import { type Command, InvalidArgumentError, Option } from "commander";
import {
  dumpDateArgument,
  dumpWikiArgument,
  wholeNumberArgument,
} from "../../arguments.ts";
import { formatOption } from "../../options.ts";

function kilometres(text: string): number {
  if (text.trim() && Number.isFinite(+text) && +text >= 0) return +text;
  throw new InvalidArgumentError("Give kilometres, such as 0.1.");
}

function wordsArgument(text: string, earlier: string[] = []): string[] {
  return [
    ...earlier,
    ...text.split(",").map((word) => word.trim()).filter(Boolean),
  ];
}

function excludedWords(): Option {
  const option = new Option(
    "--no-words <word...>",
    "leave out edits to articles with one of these in a category",
  )
    .argParser(wordsArgument);
  // Commander would take this for the negation of --words.
  option.negate = false;
  return option;
}

export function addOriginsCommand(program: Command): void {
  program.command("origins")
    .description(
      "cluster the places of anonymous edits from before temporary accounts",
    )
    .option(
      "--words <word...>",
      "keep edits to articles with one of these in a category",
      wordsArgument,
    )
    .addOption(excludedWords())
    .option(
      "-k, --k <n>",
      "the number of clusters (default: 8)",
      wholeNumberArgument(1, 1000),
    )
    .option(
      "--iterations <n>",
      "the most rounds of k-means (default: 100)",
      wholeNumberArgument(1, 100_000),
    )
    .option(
      "--epsilon <km>",
      "stop when no centre moves further (default: 0.1)",
      kilometres,
    )
    .option(
      "--seed <n>",
      "picks the first centres (default: 1)",
      wholeNumberArgument(0, 2 ** 32 - 1),
    )
    .option("--wiki <wiki>", "only this wiki's edits", dumpWikiArgument)
    .option("--from <date>", "only edits from this time on", dumpDateArgument)
    .option("--to <date>", "only edits before this time", dumpDateArgument)
    .addOption(
      formatOption().choices(["table", "json", "csv", "geojson", "svg"]),
    )
    .option("--geojson <file>", "also save the clusters as GeoJSON")
    .option("--map <file>", "also save a map as SVG")
    .action(async (flags) => (await import("./action.ts")).origins(flags));
}
