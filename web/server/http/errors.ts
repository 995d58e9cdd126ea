import { SECOND } from "../../../shared/time/time.ts";

/** A failure whose message is meant for the client. */
export class HttpError extends Error {
  override name = "HttpError";
  readonly status: number;
  /** The query parameter or header at fault. */
  readonly parameter?: string;

  constructor(
    status: number,
    message: string,
    options: ErrorOptions & { parameter?: string } = {},
  ) {
    super(message, options);
    this.status = status;
    this.parameter = options.parameter;
  }
}

export function badParameter(parameter: string, problem: string): HttpError {
  return new HttpError(400, `Bad parameter: ${parameter} ${problem}`, {
    parameter,
  });
}

/** Awaits a quick query, and turns failure or silence into a 503. */
export async function promptly<T>(
  query: Promise<T>,
  timeoutMs = 5 * SECOND,
): Promise<T> {
  const silence = Promise.withResolvers<never>();
  const timer = setTimeout(
    () => silence.reject(new Error(`No answer within ${timeoutMs} ms`)),
    timeoutMs,
  );
  try {
    return await Promise.race([query, silence.promise]);
  } catch (cause) {
    throw new HttpError(
      503,
      "The database is not answering. Check that Postgres is running.",
      { cause },
    );
  } finally {
    clearTimeout(timer);
  }
}
