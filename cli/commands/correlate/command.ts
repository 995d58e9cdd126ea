import { type Command, Option } from "commander";
import { WINDOW } from "../../../signals/markets/rolling.ts";
import { MAX_LAG, STEPS } from "../../../signals/markets/timeline.ts";
import { wholeNumberArgument } from "../../arguments.ts";
import { realMoveOption } from "../markets/real_move.ts";
import {
  formatOption,
  measureOption,
  stepOption,
  withScope,
  zoneOption,
} from "../../options.ts";

function datingOption(flag: string, side: string): Option {
  return new Option(
    `${flag} <edge>`,
    `whether weekly or monthly ${side} are dated by each period's start or end`,
  ).choices(["start", "end"]);
}

export function addCorrelateCommand(program: Command): void {
  withScope(program.command("correlate"))
    .description(
      "test whether attention leads, coincides with or follows a market",
    )
    .addOption(measureOption(["views"]))
    .addOption(
      new Option("--against <side>", "edits tests news against edits")
        .choices(["market", "edits"]).conflicts([
          "article",
          "attention",
          "prices",
        ]),
    )
    .addOption(
      stepOption(
        "the unit of a lag; by default trading days, or the files' own",
      ).choices(STEPS),
    )
    .addOption(
      new Option(
        "--scan",
        "test every country and topic; the default when nothing is named",
      )
        .conflicts(["article", "attention", "prices", "rolling", "events"]),
    )
    .addOption(
      new Option(
        "--article <title...>",
        "test these articles' daily views, fetched from Wikimedia",
      )
        .conflicts("attention"),
    )
    .option("--wiki <wiki>", "the articles' Wikipedia; by default enwiki")
    .option(
      "--attention <file>",
      "a date column and one column for each series",
    )
    .option("--prices <file>", "a price file, in place of stored prices")
    .addOption(
      new Option("--profile", "print every lag and target").conflicts([
        "rolling",
        "events",
      ]),
    )
    .addOption(
      new Option(
        "--rolling [steps]",
        `print the correlation in a moving window, by default of ${WINDOW.usual} steps`,
      )
        .argParser(wholeNumberArgument(WINDOW.least, WINDOW.most)).conflicts(
          "events",
        ),
    )
    .option(
      "--lag <steps>",
      "the lag for --rolling; by default 0",
      wholeNumberArgument(-MAX_LAG, MAX_LAG),
    )
    .addOption(
      new Option(
        "--events",
        "compare the market around alerts with ordinary days",
      )
        .conflicts(["article", "attention", "prices", "measure"]),
    )
    .option("--column <heading>", "the price file's column of closes")
    .addOption(
      new Option("--date-order <order>", "how the files write 01/02/03")
        .choices(["dmy", "mdy", "ymd"]),
    )
    .addOption(
      new Option("--decimal <mark>", "the files' decimal mark").choices([
        ".",
        ",",
      ]),
    )
    .addOption(datingOption("--attention-dates", "values of attention"))
    .addOption(datingOption("--price-dates", "prices"))
    .addOption(realMoveOption())
    .option("--sheet <name>", "the sheet to read in a workbook")
    .addOption(zoneOption("the zone of the files' times that name none"))
    .option("--encoding <name>", "the files' encoding, such as windows-1251")
    .addOption(formatOption())
    .action(async (flags) =>
      (await import("./action.ts")).correlateCommand(flags)
    );
}
