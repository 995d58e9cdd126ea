/** The command line or the settings are wrong; the process exits with status 2. */
export class UsageError extends Error {
  override name = "UsageError";
}

/** One line for a person, followed by any causes that add something to it. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const cause = error instanceof AggregateError ? error.errors[0] : error.cause;
  const reason = cause === undefined ? "" : describeError(cause);
  if (error.message.includes(reason)) return error.message || error.name;
  return error.message ? `${error.message}: ${reason}` : reason;
}
