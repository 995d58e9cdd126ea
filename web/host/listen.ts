import { SECOND } from "../../shared/time/time.ts";

export interface Listener {
  url: string;
  close(): Promise<void>;
}

const LOOPBACK = /^(127(\.\d+){3}|\[?::1\]?|(.+\.)?localhost\.?)$/i;
const ANY_ADDRESS = /^(0\.0\.0\.0|::)$/;
const CLOSING_GRACE = SECOND / 4;

export function isLoopback(host: string): boolean {
  return LOOPBACK.test(host);
}

/** A site that points its own name at 127.0.0.1 could otherwise read a visitor's local server. */
function refuseForeignHost(request: Request): Response | null {
  if (isLoopback(URL.parse(request.url)?.hostname ?? "")) return null;
  return new Response(
    "This server listens on loopback and answers only to localhost. Set HOST to serve other names.\n",
    { status: 403 },
  );
}

function explain(error: unknown, host: string, port: number): Error {
  return error instanceof Deno.errors.AddrInUse
    ? new Error(
      `Port ${port} on ${host} is in use. Set PORT to another, or to 0 for any free port`,
    )
    : new Error(`Cannot listen on ${host}:${port}; check HOST and PORT`, {
      cause: error,
    });
}

export function listen(
  app: (request: Request, client: Deno.Addr) => Response | Promise<Response>,
  host: string,
  port: number,
): Listener {
  const cutOff = new AbortController();
  const options = { hostname: host, port, signal: cutOff.signal };
  let server: Deno.HttpServer<Deno.NetAddr>;
  try {
    server = Deno.serve(
      { ...options, onListen() {} },
      (request, { remoteAddr }) =>
        (isLoopback(host) ? refuseForeignHost(request) : null) ??
          app(request, remoteAddr),
    );
  } catch (error) {
    throw explain(error, host, port);
  }
  const name = ANY_ADDRESS.test(host) ? "localhost" : host;
  return {
    url: `http://${
      name.includes(":") ? `[${name}]` : name
    }:${server.addr.port}`,
    async close() {
      // A graceful shutdown would wait for ever on a client that has stopped reading.
      await new Promise((resolve) => setTimeout(resolve, CLOSING_GRACE));
      cutOff.abort();
      await server.finished;
    },
  };
}
