import { type Command, InvalidArgumentError, Option } from "commander";
import { formatOption, importCommand, zoneOption } from "../options.ts";

const commands = () => import("../commands/markets/action.ts");

function kindOption(): Option {
  return new Option(
    "--kind <kind>",
    "what is traded; by default told from the symbol",
  )
    .choices(["index", "share", "commodity", "crypto"]);
}

function hoursArgument(text: string): { opens_at: string; closes_at: string } {
  const [, opens_at, closes_at] =
    /^((?:[01]\d|2[0-3]):[0-5]\d)-((?:[01]\d|2[0-3]):[0-5]\d|24:00)$/.exec(
      text,
    ) ?? [];
  if (opens_at && closes_at) return { opens_at, closes_at };
  throw new InvalidArgumentError("Give local times such as 09:30-16:00.");
}

export function addMarketCommands(program: Command): void {
  importCommand(program).command("prices")
    .description("load price files as vendors export them")
    .argument(
      "<file...>",
      "a table or a Yahoo chart answer, plain or gzipped; - for standard input",
    )
    .option(
      "--symbol <symbol>",
      "names a file's only series, or picks one of several",
    )
    .option(
      "--country <code>",
      "ties the series to a country and its exchange's hours",
    )
    .addOption(kindOption())
    .option("--replace", "discard the stored bars of each series first")
    .option("--column <heading>", "the column of closes, when it is not found")
    .addOption(
      new Option("--date-order <order>", "how to read a date such as 01/02/03")
        .choices(["dmy", "mdy", "ymd"]),
    )
    .addOption(
      new Option(
        "--decimal <mark>",
        "the decimal mark in a number such as 1.234",
      )
        .choices([".", ","]),
    )
    .addOption(zoneOption("the zone of times that name none"))
    .option(
      "--encoding <name>",
      "the text encoding, such as windows-1251, when it cannot be detected",
    )
    .addOption(formatOption())
    .action(async (files, flags) =>
      (await commands()).importPrices(files, flags)
    );

  const markets = program.command("markets").description(
    "list, add or remove markets",
  );

  markets.command("list", { isDefault: true })
    .description("show each market's latest price and the state of its feed")
    .option("--country <code>", "only this country's")
    .addOption(formatOption())
    .action(async (flags) => (await commands()).list(flags));

  markets.command("add")
    .description("track a symbol, or change a tracked one")
    .argument("<symbol>", "as Yahoo Finance writes it, such as SAP.DE")
    .option("--name <name>", "what to call it")
    .option("--country <code>", "tie it to a country")
    .option("--topic <key>", "tie it to a topic")
    .option("--article <title>", "tie it to an article")
    .option("--wiki <wiki>", "the article's Wikipedia", "enwiki")
    .addOption(kindOption())
    .addOption(zoneOption("the exchange's zone"))
    .option(
      "--hours <from-to>",
      "the exchange's hours, such as 09:30-16:00",
      hoursArgument,
    )
    .option("--twelve-data <symbol>", "its symbol at Twelve Data")
    .addOption(formatOption())
    .action(async (symbol, flags) => (await commands()).add(symbol, flags));

  markets.command("remove")
    .description("stop polling a symbol")
    .argument("<symbol>")
    .option("--delete", "also delete it and its prices")
    .action(async (symbol, flags) => (await commands()).remove(symbol, flags));
}
