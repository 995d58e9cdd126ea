import process from "node:process";
import { UsageError } from "../shared/errors.ts";
import { createLogger, setLogFormat } from "../shared/telemetry/log.ts";
import { loadSettings, type Settings } from "../shared/settings/settings.ts";
import { SECOND } from "../shared/time/time.ts";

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
      // A repeat within a second is ignored: `deno task` and npx pass on the terminal's own signal.
      Deno.exit(1);
    }
  };
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(name, stop);
  return controller.signal;
}

/** The settings of a command that cannot work without Kafka. */
export function kafkaSettings(command: string): Settings {
  const settings = settingsForCommand();
  if (settings.KAFKA_BOOTSTRAP) return settings;
  throw new UsageError(
    `${command} works through Kafka: set KAFKA_BOOTSTRAP, or use start to run everything without it`,
  );
}
