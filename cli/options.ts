import { type Command, InvalidArgumentError, Option } from "commander";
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
