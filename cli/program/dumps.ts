import { type Command, InvalidArgumentError, Option } from "commander";
import { DateReader } from "../../shared/files/dates.ts";
import { dumpWikiNamed } from "../../shared/domain/wikis.ts";
import { momentArgument, wholeNumberArgument } from "../arguments.ts";
import { formatOption, importCommand } from "../options.ts";

const imports = () => import("../commands/import/dumps/action.ts");

function kilometres(text: string): number {
  if (text.trim() && Number.isFinite(+text) && +text >= 0) return +text;
  throw new InvalidArgumentError("Give kilometres, such as 0.1.");
}

function wikiArgument(text: string): string {
  const wiki = dumpWikiNamed(text);
  if (wiki) return wiki;
  throw new InvalidArgumentError(
    "Give a wiki such as enwiki or de.wikipedia.org.",
  );
}

/** Also takes a date as dumps write it: 20260101. */
function dateArgument(text: string): Date {
  const day = /^\d{8}$/.test(text) && new DateReader().read(text);
  return typeof day === "number" ? new Date(day) : momentArgument(text);
}

function partArgument(text: string): { index: number; of: number } {
  const [index = 0, of = 0] = /^\d+\/\d+$/.test(text)
    ? text.split("/").map(Number)
    : [];
  if (index >= 1 && index <= of) return { index, of };
  throw new InvalidArgumentError("Give this machine's share, such as 2/3.");
}

function wordsArgument(text: string, earlier: string[] = []): string[] {
  return [
    ...earlier,
    ...text.split(",").map((word) => word.trim()).filter(Boolean),
  ];
}

function dumpImport(program: Command, name: string, files: string): Command {
  return importCommand(program).command(name)
    .argument(
      "[file...]",
      `${files}; plain, bzip2 or gzip; - for standard input`,
    )
    .option(
      "--wiki <wiki>",
      "the wiki to download, or of a file that names none",
      wikiArgument,
    )
    .option(
      "--from <date>",
      "download the newest dump made on or after this day",
      dateArgument,
    )
    .option(
      "--to <date>",
      "download the newest dump made on or before this day",
      dateArgument,
    )
    .option(
      "--part <i/n>",
      "download only this machine's share of the files",
      partArgument,
    )
    .option(
      "--encoding <name>",
      "the text encoding of a file that is not UTF-8 or UTF-16",
    )
    .addOption(formatOption());
}

export function addDumpCommands(program: Command): void {
  dumpImport(program, "pages", "XML dumps")
    .description("load articles from XML dumps, and count the links to each")
    .action(async (files, flags) => (await imports()).pages(files, flags));

  dumpImport(
    program,
    "history",
    "XML history dumps or SNAP's wiki-meta records",
  )
    .description("load where anonymous edits came from")
    .requiredOption(
      "--geo <file>",
      "an IP2Location CSV or MaxMind City file; repeat it for more than one",
      (file: string, earlier: string[] = []) => [...earlier, file],
    )
    .action(async (files, flags) => (await imports()).history(files, flags));

  program.command("stale")
    .description("list much-linked articles that have long gone unedited")
    .requiredOption("--wiki <wiki>", "such as enwiki", wikiArgument)
    .option(
      "--before <date>",
      "last edited before this; by default a year ago",
      dateArgument,
    )
    .option("--search <text>", "only titles that contain this")
    .option(
      "--limit <n>",
      "how many to print",
      wholeNumberArgument(1, 1_000_000),
      50,
    )
    .addOption(formatOption())
    .action(async (flags) =>
      (await import("../commands/stale/action.ts")).stale(flags)
    );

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
    .option("--wiki <wiki>", "only this wiki's edits", wikiArgument)
    .option("--from <date>", "only edits from this time on", dateArgument)
    .option("--to <date>", "only edits before this time", dateArgument)
    .addOption(
      formatOption().choices(["table", "json", "csv", "geojson", "svg"]),
    )
    .option("--geojson <file>", "also save the clusters as GeoJSON")
    .option("--map <file>", "also save a map as SVG")
    .action(async (flags) =>
      (await import("../commands/origins/action.ts")).origins(flags)
    );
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
