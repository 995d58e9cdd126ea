import { type Command, InvalidArgumentError } from "commander";
import { endArgument, momentArgument } from "../../arguments.ts";
import { formatOption, kindOption, zoneOption } from "../../options.ts";
import { realMoveOption } from "./real_move.ts";

const commands = () => import("./action.ts");

function hoursArgument(text: string): { opens_at: string; closes_at: string } {
  const [, opens_at, closes_at] =
    /^((?:[01]\d|2[0-3]):[0-5]\d)-((?:[01]\d|2[0-3]):[0-5]\d|24:00)$/.exec(
      text,
    ) ?? [];
  if (opens_at && closes_at) return { opens_at, closes_at };
  throw new InvalidArgumentError("Give local times such as 09:30-16:00.");
}

export function addMarketsCommand(program: Command): void {
  const markets = program.command("markets").description(
    "list, add or remove markets",
  );

  markets.command("list", { isDefault: true })
    .description("show each market's latest price and the state of its feed")
    .option("--country <code>", "only this country's")
    .option(
      "--from <time>",
      "also show each move since this date, or a span ago such as 30d",
      momentArgument,
    )
    .option(
      "--to <time>",
      "show what was known by the end of this date",
      endArgument,
    )
    .addOption(formatOption())
    .action(async (flags) => (await commands()).list(flags));

  markets.command("add")
    .description("track a symbol, or change a tracked one")
    .argument("<symbol>", "as Yahoo Finance writes it, such as SAP.DE")
    .option("--name <name>", "what to call it")
    .option("--country <code>", "tie it to a country")
    .option("--benchmark", "let it stand for its country")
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
    .addOption(realMoveOption())
    .option("--offline", "do not check that the symbol and article exist")
    .option("--twelve-data <symbol>", "its symbol at Twelve Data")
    .addOption(formatOption())
    .action(async (symbol, flags) => (await commands()).add(symbol, flags));

  markets.command("remove")
    .description("stop polling a symbol")
    .argument("<symbol>")
    .option("--delete", "also delete it and its prices")
    .action(async (symbol, flags) => (await commands()).remove(symbol, flags));
}
