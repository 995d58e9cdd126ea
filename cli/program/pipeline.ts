import { type Command, InvalidArgumentError, Option } from "commander";
import { momentArgument } from "../arguments.ts";
import { formatOption } from "../options.ts";

const live = () => import("../commands/start/action.ts");

function sinceOption(): Option {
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

export function addPipelineCommands(program: Command): void {
  program.command("start")
    .description("run everything, live, in one process")
    .addOption(sinceOption())
    .action(async (flags) => (await live()).start(flags));

  program.command("demo")
    .description("run everything against simulated data, in a store of its own")
    .action(async () => (await import("../commands/demo/action.ts")).demo());

  program.command("replay")
    .description("run recorded events through the pipeline")
    .argument(
      "<file...>",
      "JSON Lines, SSE text, a JSON array, CSV, TSV or an XML history dump; plain, gzip or bzip2; - for standard input",
    )
    .option("--offline", "make no Wikidata lookups")
    .option("--title <title>", "the page of API revisions that name none")
    .option(
      "--wiki <wiki>",
      "the wiki, such as enwiki, when the file does not name it",
    )
    .option(
      "--encoding <name>",
      "the text encoding, such as windows-1251, when it cannot be detected",
    )
    .addOption(
      new Option(
        "--date-order <order>",
        "how to read a date such as 01/02/2024",
      )
        .choices(["dmy", "mdy"]),
    )
    .addOption(formatOption(Deno.stdout.isTerminal() ? "table" : "json"))
    .action(async (files, flags) =>
      (await import("../commands/replay/action.ts")).replay(files, flags)
    );

  program.command("bridge")
    .description("read the stream into Kafka")
    .addOption(sinceOption())
    .action(async (flags) => (await live()).bridge(flags));

  program.command("tagger")
    .description("store the edits in Kafka, with their topics")
    .action(async () => (await live()).tagger());

  program.command("feeds")
    .description("poll prices and news")
    .action(async () => (await live()).feeds());

  program.command("web")
    .description("serve the dashboard and the API")
    .action(async () => (await live()).web());

  program.command("sql")
    .description("run a read-only query")
    .argument("<query>", "one SQL statement")
    .addOption(formatOption())
    .action(async (query, flags) =>
      (await import("../commands/sql/action.ts")).sql(query, flags)
    );
}
