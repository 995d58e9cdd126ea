import { type Command, Option } from "commander";
import {
  lastMomentArgument,
  momentArgument,
  wholeNumberArgument,
} from "../../arguments.ts";
import { formatOption } from "../../options.ts";

export function addNewsCommand(program: Command): void {
  program.command("news")
    .description("show the countries and event types most in the news")
    .addOption(
      new Option(
        "--by <what>",
        "what to count; by default countries, or with --country its event types",
      ).choices(["country", "type", "time"]),
    )
    .option("--country <code>", "only events in this country")
    .addOption(
      new Option("--alert <id>", "show the news that matches an alert instead")
        .conflicts(["by", "country", "from", "to"]),
    )
    .option(
      "--from <time>",
      "by default, the first news stored",
      momentArgument,
    )
    .option(
      "--to <time>",
      "up to and including this time or day",
      lastMomentArgument,
    )
    .option(
      "--limit <rows>",
      "how many countries or types",
      wholeNumberArgument(1, 10_000),
      20,
    )
    .addOption(formatOption())
    .action(async (flags) => (await import("./action.ts")).news(flags));
}
