import { type Command, InvalidArgumentError, Option } from "commander";
import { several } from "../../arguments.ts";
import { formatOption } from "../../options.ts";

const commands = () => import("./action.ts");

function listOption(meaning: string): Option {
  return new Option("--list <name>", meaning).argParser((text) => {
    if (/^[\p{L}\p{N}][\p{L}\p{N} ._-]{0,59}$/u.test(text.trim())) {
      return text.trim();
    }
    throw new InvalidArgumentError(
      "Give up to 60 letters, digits, spaces, dots and dashes.",
    );
  });
}

function withThings(command: Command): Command {
  return command
    .argument(
      "[thing...]",
      "a Yahoo symbol (BA, 2330.TW), an item (Q66) or an article's address",
    )
    .option("--country <code>", "a two-letter ISO code, such as TW", several)
    .option("--region <region>", "such as middle-east or eu", several)
    .option("--topic <key>", "such as energy", several)
    .addOption(listOption("the list; by default, default"));
}

export function addWatchCommand(program: Command): void {
  const watch = program.command("watch").description(
    "follow tickers, articles, countries, regions and topics",
  );

  watch.command("list", { isDefault: true })
    .description("show what is followed")
    .addOption(listOption("only this list"))
    .addOption(formatOption())
    .action(async (flags) => (await commands()).list(flags));

  withThings(watch.command("add").description("follow things"))
    .option("--offline", "ask nobody whether they exist")
    .addOption(formatOption())
    .action(async (things, flags) => (await commands()).add(things, flags));

  withThings(watch.command("remove").description("stop following things"))
    .option("--all", "empty the list")
    .action(async (things, flags) => (await commands()).remove(things, flags));

  watch.command("import")
    .description("follow the shares in a broker's positions file")
    .argument(
      "<file>",
      "a broker's export, or one symbol a line; - for standard input",
    )
    .addOption(listOption("the list; by default, default"))
    .option(
      "--offline",
      "match only with the companies that the store knows, and take other symbols on trust",
    )
    .option("--encoding <name>", "such as windows-1252; by default detected")
    .addOption(formatOption())
    .action(async (file, flags) => (await commands()).importFile(file, flags));
}
