// The filters that `bulletins` and `briefing` share.
import { type Command, Option } from "commander";
import { endArgument, momentArgument, several } from "../../arguments.ts";

const FILTERS = {
  "--list <name>": "a watchlist",
  "--symbol <symbol>": "a ticker, such as BA",
  "--country <code>": "a two-letter ISO code, such as JP",
  "--region <region>": "such as middle-east or eu",
  "--topic <key>": "such as war",
  "--page-qid <item>": "a Wikidata item, such as Q66",
  "--hide <category>": "leave out sport or entertainment",
};

/** Each filter may be repeated, or hold several values with commas. */
export function withFilters(command: Command): Command {
  for (const [flags, meaning] of Object.entries(FILTERS)) {
    command.addOption(new Option(flags, meaning).argParser(several));
  }
  return command
    .option(
      "--from <time>",
      "the first date or time, or a span ago such as 7d",
      momentArgument,
    )
    .option(
      "--to <time>",
      "the last date, or the time to stop at",
      endArgument,
    );
}
