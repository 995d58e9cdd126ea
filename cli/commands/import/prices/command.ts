import { type Command, Option } from "commander";
import {
  formatOption,
  importCommand,
  kindOption,
  zoneOption,
} from "../../../options.ts";

export function addImportPricesCommand(program: Command): void {
  importCommand(program).command("prices")
    .description("load price files as vendors export them")
    .argument(
      "<file...>",
      "a table, workbook, Parquet file or Yahoo chart answer; - for standard input",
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
    .option("--sheet <name>", "the sheet to read in a workbook")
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
      (await import("./action.ts")).importPrices(files, flags)
    );
}
