import { type Command, InvalidArgumentError } from "commander";
import { dumpDateArgument, dumpWikiArgument } from "../../../arguments.ts";
import { formatOption, importCommand } from "../../../options.ts";

function partArgument(text: string): { index: number; of: number } {
  const [index = 0, of = 0] = /^\d+\/\d+$/.test(text)
    ? text.split("/").map(Number)
    : [];
  if (index >= 1 && index <= of) return { index, of };
  throw new InvalidArgumentError("Give this machine's share, such as 2/3.");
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
      dumpWikiArgument,
    )
    .option(
      "--from <date>",
      "download the newest dump made on or after this day",
      dumpDateArgument,
    )
    .option(
      "--to <date>",
      "download the newest dump made on or before this day",
      dumpDateArgument,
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

export function addImportDumpsCommand(program: Command): void {
  dumpImport(program, "pages", "XML dumps")
    .description("load articles from XML dumps, and count the links to each")
    .action(async (files, flags) =>
      (await import("./action.ts")).pages(files, flags)
    );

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
    .action(async (files, flags) =>
      (await import("./action.ts")).history(files, flags)
    );
}
