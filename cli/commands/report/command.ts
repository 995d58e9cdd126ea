import { type Command, Option } from "commander";
import { STEPS } from "../../../signals/markets/timeline.ts";
import { measureOption, stepOption, withScope } from "../../options.ts";

export function addReportCommand(program: Command): void {
  withScope(program.command("report"))
    .description(
      "write a country's report as one HTML page, or its aligned series",
    )
    .addOption(measureOption())
    .addOption(
      stepOption("the rows of CSV, JSON and Parquet; by default trading days")
        .choices(STEPS),
    )
    .addOption(
      new Option(
        "--format <format>",
        "by default the output's extension, or html",
      )
        .choices(["html", "csv", "json", "parquet"]),
    )
    .option(
      "-o, --output <file>",
      "where to write it; by default standard output",
    )
    .action(async (flags) => (await import("./action.ts")).report(flags));
}
