import { createHash } from "node:crypto";
import {
  type Loopback,
  record,
  refusal,
  refuseAnonymous,
  serveOnLoopback,
} from "./loopback.ts";

/** A stand-in for a server of static files. Its fields may be changed while it runs. */
export interface FileServer extends Loopback {
  /** By path, starting with a slash. */
  files: Map<string, Uint8Array | string>;
  /** Each of the next answers breaks off after this many bytes. */
  cuts: number[];
  /** Each of the next requests is refused with this status. */
  refusals: number[];
  retryAfterSeconds: number;
  /** False to ignore `Range`, as some mirrors do. */
  ranges: boolean;
  requests: { path: string; range: string | null }[];
}

/** A stream, so that the length announced can be more than what is sent. */
function brokenOff(bytes: Uint8Array): ReadableStream<Uint8Array> {
  return new ReadableStream({
    async start(controller) {
      controller.enqueue(bytes);
      await new Promise((resolve) => setTimeout(resolve, 50));
      controller.close();
    },
  });
}

function answer(server: FileServer, request: Request): Response {
  const path = new URL(request.url).pathname;
  const range = request.headers.get("range");
  record(server.requests, { path, range });
  const status = server.refusals.shift();
  if (status) return refusal(status, server.retryAfterSeconds);
  const content = server.files.get(path);
  if (content === undefined) return new Response("Not found", { status: 404 });

  const bytes = typeof content === "string"
    ? new TextEncoder().encode(content)
    : content;
  const etag = `"${createHash("md5").update(bytes).digest("hex")}"`;
  const headers = new Headers({ etag, "cache-control": "no-transform" });
  const resumable = server.ranges &&
    (request.headers.get("if-range") ?? etag) === etag;
  const [, first, last] =
    resumable && /^bytes=(\d+)-(\d*)$/.exec(range ?? "") ||
    [];
  const start = Number(first ?? 0);
  if (first && start >= bytes.length) {
    headers.set("content-range", `bytes */${bytes.length}`);
    return new Response(null, { status: 416, headers });
  }
  const body = bytes.slice(start, last ? Number(last) + 1 : undefined);
  headers.set("content-length", String(body.length));
  if (first) {
    const end = start + body.length - 1;
    headers.set("content-range", `bytes ${start}-${end}/${bytes.length}`);
  }
  const cut = server.cuts.shift();
  return new Response(
    cut === undefined ? body : brokenOff(body.subarray(0, cut)),
    { status: first ? 206 : 200, headers },
  );
}

export function serveFiles(
  files: Record<string, Uint8Array | string> = {},
): FileServer {
  const server: FileServer = {
    ...serveOnLoopback((request) =>
      refuseAnonymous(request) ?? answer(server, request)
    ),
    files: new Map(Object.entries(files)),
    cuts: [],
    refusals: [],
    retryAfterSeconds: 0,
    ranges: true,
    requests: [],
  };
  return server;
}
