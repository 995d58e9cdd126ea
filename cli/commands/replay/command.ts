import { type Command, Option } from "commander";
import { formatOption } from "../../options.ts";

export function addReplayCommand(program: Command): void {
  program.command("replay")
    .description("run recorded events through the pipeline")
    .argument(
      "<file...>",
      "JSON Lines, SSE text, a JSON array, CSV, TSV, Parquet or an XML history dump; plain, gzip or bzip2; - for standard input",
    )
    .option("--offline", "ask nothing of Wikidata or Wikipedia")
    .option("--title <title>", "the page of API revisions that name none")
    .option(
      "--wiki <wiki>",
      "the wiki, such as enwiki, when the file does not name it",
    )
    .option(
      "--encoding <name>",
      "the text encoding, such as windows-1251, when it cannot be detected",
    )
    .addOption(
      new Option(
        "--date-order <order>",
        "how to read a date such as 01/02/2024",
      )
        .choices(["dmy", "mdy"]),
    )
    .addOption(formatOption(Deno.stdout.isTerminal() ? "table" : "json"))
    .action(async (files, flags) =>
      (await import("./action.ts")).replay(files, flags)
    );
}
