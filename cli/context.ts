import { type Command, InvalidArgumentError, Option } from "commander";
import process from "node:process";
import { createLogger, setLogFormat } from "../shared/log.ts";
import { loadSettings, type Settings } from "../shared/settings.ts";
import { parseMoment, SECOND } from "../shared/time.ts";

export type Format = "table" | "json" | "csv";

export function formatOption(fallback: Format = "table"): Option {
  return new Option("--format <format>", "how to print the result")
    .choices(["table", "json", "csv"]).default(fallback);
}

/** The `import` command, to which each source adds itself. */
export function importCommand(program: Command): Command {
  return program.commands.find((command) => command.name() === "import") ??
    program.command("import").description("load prices, news, views or dumps");
}

/** Parses a flag that takes a time, or a span counted back from now. */
export function momentArgument(text: string): Date {
  const moment = parseMoment(text);
  if (moment) return moment;
  throw new InvalidArgumentError(
    "Give an ISO 8601 time such as 2026-03-01T12:00Z, or a span such as 90m, 6h or 2d.",
  );
}

/** The settings of this run, with logging set up to match. */
export function settingsForCommand(): Settings {
  const settings = loadSettings();
  setLogFormat(settings.LOG_FORMAT);
  return settings;
}

/** Aborts on Ctrl-C or SIGTERM, so that a command can finish cleanly. A second Ctrl-C exits at once. */
export function shutdownSignal(): AbortSignal {
  const controller = new AbortController();
  let askedAt = 0;
  const stop = () => {
    if (!controller.signal.aborted) {
      askedAt = Date.now();
      createLogger("editwire").info(
        "Finishing the work in hand, then stopping",
      );
      controller.abort(new Error("Interrupted"));
    } else if (Date.now() - askedAt > SECOND) {
      // `deno task` and npx pass on a signal that the terminal has already sent.
      Deno.exit(1);
    }
  };
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(name, stop);
  return controller.signal;
}
