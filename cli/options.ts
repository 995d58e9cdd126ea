import { type Command, InvalidArgumentError, Option } from "commander";
import { endArgument, momentArgument } from "./arguments.ts";
import { timeZoneName } from "../shared/time/zones.ts";
import type { Format } from "./output.ts";

export function formatOption(fallback: Format = "table"): Option {
  return new Option("--format <format>", "how to print the result")
    .choices(["table", "json", "csv"]).default(fallback);
}

export function zoneOption(meaning: string): Option {
  return new Option("--time-zone <zone>", meaning).argParser((text) => {
    const zone = timeZoneName(text);
    if (zone) return zone;
    throw new InvalidArgumentError(
      "Give an IANA name such as America/New_York.",
    );
  });
}

/** The `import` command, to which each source adds itself. */
export function importCommand(program: Command): Command {
  return program.commands.find((command) => command.name() === "import") ??
    program.command("import").description("load prices, news, views or dumps");
}

export function sinceOption(): Option {
  return new Option(
    "--since <time>",
    "start from a time, or a span ago such as 6h, instead of the checkpoint",
  )
    .argParser((text) => {
      const since = momentArgument(text);
      if (since.getTime() > Date.now()) {
        throw new InvalidArgumentError("That is in the future.");
      }
      return since;
    });
}

export function kindOption(): Option {
  return new Option(
    "--kind <kind>",
    "what is traded; by default told from the symbol",
  )
    .choices(["index", "share", "commodity", "crypto"]);
}

export function withScope(command: Command): Command {
  return command
    .option("--country <code>", "a two-letter ISO code, such as JP")
    .option("--topic <key>", "one topic, such as war")
    .option(
      "--symbol <symbol>",
      "the market; by default the country's index or the topic's market",
    )
    .option(
      "--from <time>",
      "the first date, or a span ago such as 90d",
      momentArgument,
    )
    .option("--to <time>", "the last date", endArgument);
}

export function measureOption(more: string[] = []): Option {
  return new Option(
    "--measure <measure>",
    "the series to test; by default edits",
  )
    .choices(["edits", "human-edits", "editors", "news", ...more]);
}

export function stepOption(meaning: string): Option {
  return new Option("--step <step>", meaning).choices([
    "day",
    "hour",
    "minute",
  ]);
}
