/** A server on 127.0.0.1. Disposing of it drops whatever is still connected. */
export interface Loopback extends AsyncDisposable {
  origin: string;
  /** Aborts when the server is disposed of. */
  closing: AbortSignal;
}

export function serveOnLoopback(
  handler: (request: Request) => Response | Promise<Response>,
  port = 0,
): Loopback {
  const closer = new AbortController();
  const server = Deno.serve({
    hostname: "127.0.0.1",
    port,
    signal: closer.signal,
    onListen() {},
  }, handler);
  return {
    origin: `http://127.0.0.1:${server.addr.port}`,
    closing: closer.signal,
    async [Symbol.asyncDispose]() {
      closer.abort();
      await server.finished;
    },
  };
}

const LIBRARY_AGENT =
  /^(deno|node|node-fetch|undici|axios|okhttp|java|go-http-client|python-\w+)(\/\S*)?$/i;

/** Wikimedia's 403 for a client that does not say who it is; null for one that does. */
export function refuseAnonymous(request: Request): Response | null {
  const agent = request.headers.get("user-agent")?.trim();
  return agent && !LIBRARY_AGENT.test(agent)
    ? null
    : new Response("Set a User-Agent that names your tool.\n", { status: 403 });
}

/** A plain-text failure, with `Retry-After` on the statuses that carry it. */
export function refusal(status: number, retryAfterSeconds: number): Response {
  const headers = new Headers();
  if (status === 429 || status === 503) {
    headers.set("retry-after", String(retryAfterSeconds));
  }
  return new Response(`Simulated refusal (${status}).\n`, { status, headers });
}

const LOG_LENGTH = 10_000;

/** Appends to a log that forgets its oldest entries, since a demo may run for weeks. */
export function record<T>(log: T[], entry: T): void {
  if (log.push(entry) > LOG_LENGTH) log.shift();
}
