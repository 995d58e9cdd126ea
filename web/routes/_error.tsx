import { describeError } from "../../shared/errors.ts";
import { createLogger } from "../../shared/telemetry/log.ts";
import type { Context, PageProps, PageResult } from "../route.ts";
import { HttpError } from "../server/http/errors.ts";
import { standardHeaders } from "../server/http/headers.ts";

const log = createLogger("web");

/** What the client may know. The cause of an unexpected failure goes to the log alone. */
function publicError({ error, url }: Context): HttpError {
  if (error instanceof HttpError) return error;
  const status = error instanceof Error && "status" in error && error.status;
  if (status === 404) {
    return new HttpError(404, "There is nothing at this address.");
  }
  log.error(`Cannot serve ${url.pathname}: ${describeError(error)}`);
  return new HttpError(
    500,
    "Something went wrong. The server's log has the cause.",
  );
}

export function handler(ctx: Context): Response | PageResult<HttpError> {
  const error = publicError(ctx);
  const { status, message, parameter } = error;
  const headers = new Headers(standardHeaders(ctx.state.simulated));
  if (status === 405) headers.set("allow", "GET, HEAD");
  if (status === 503) headers.set("retry-after", "5");
  if (/^\/(api\/|metrics$|healthz$)/.test(ctx.url.pathname)) {
    return Response.json({ error: message, parameter }, { status, headers });
  }
  if (status === 503) headers.set("refresh", "5");
  ctx.state.title = `Error ${status}`;
  return { data: error, status, headers };
}

export default function ErrorPage({ data }: PageProps<HttpError>) {
  return (
    <main class="failure">
      <h1>Error {data.status}</h1>
      <p>{data.message}</p>
      {data.status === 503
        ? <p>This page tries again every five seconds.</p>
        : <a href="/">Back to the live map</a>}
    </main>
  );
}
