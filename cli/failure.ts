import { describeError, UsageError } from "../shared/errors.ts";
import { hideSecrets } from "../shared/telemetry/log.ts";
import { printable } from "../shared/text/clean.ts";

/** Throws a single failure as it is, and several as one error with a line for each. */
export function throwAny(failures: unknown[]): void {
  if (failures.length === 1) throw failures[0];
  if (failures.length > 1) {
    throw new Error(failures.map(describeError).join("\n"));
  }
}

/** Prints what ended a command, and gives its exit status. */
export function reportFailure(error: unknown): number {
  for (const line of hideSecrets(describeError(error)).split("\n")) {
    console.error("error: %s", printable(line));
  }
  return error instanceof UsageError ? 2 : 1;
}
