import type { RawEvent } from "../shared/domain/edit.ts";
import { MINUTE } from "../shared/time/time.ts";
import { Notifier } from "../shared/async/waiting.ts";
import {
  record,
  refusal,
  refuseAnonymous,
  serveOnLoopback,
} from "./loopback.ts";
import { connectionBody, type StreamFaults } from "./stream/connection.ts";
import { EventLog } from "./stream/event_log.ts";
import { startingOffset } from "./stream/position.ts";

export interface StreamConnection {
  /** Epoch milliseconds. */
  time: number;
  since: string | null;
  lastEventId: string | null;
  status: number;
}

export interface StreamSimulator extends AsyncDisposable {
  url: string;
  /** Every attempt to connect, refused or not. */
  connections: StreamConnection[];
  faults: StreamFaults;
  /** A string is sent as the frame's data just as it is, valid or not. */
  publish(...events: Array<RawEvent | string>): void;
  /** Ends the open connections in the middle of a frame. */
  cut(): void;
}

export interface StreamOptions {
  /** History, which a client reaches through `since`. */
  events?: Iterable<RawEvent | string>;
  port?: number;
  /** How many events are kept; 200,000 by default. */
  retainedEvents?: number;
  /** How long a connection may last; 15 minutes by default. */
  connectionMs?: number;
}

const STREAM_PATH = "/v2/stream/recentchange";
const MAX_CONNECTIONS = 2;

/** Serves EventStreams' `recentchange` stream on loopback. */
export function startStream(options: StreamOptions = {}): StreamSimulator {
  const { retainedEvents = 200_000, connectionMs = 15 * MINUTE } = options;
  const log = new EventLog(retainedEvents);
  for (const event of options.events ?? []) log.append(event);
  const published = new Notifier();
  const open = new Set<AbortController>();
  const connections: StreamConnection[] = [];
  const faults: StreamFaults = {
    cutAfterEvents: null,
    errorAfterEvents: null,
    silent: false,
    refuseNext: [],
    retryAfterSeconds: 1,
    eventsPerSecond: null,
    chunkBytes: null,
    topicChunk: null,
  };

  function connect(offset: number | null): Response {
    const status = faults.refuseNext.shift() ??
      (open.size >= MAX_CONNECTIONS ? 429 : null);
    if (status !== null) return refusal(status, faults.retryAfterSeconds);
    if (offset === null) {
      return new Response("Cannot read since or Last-Event-ID.\n", {
        status: 400,
      });
    }
    const cutter = new AbortController();
    const timer = setTimeout(() => cutter.abort(), connectionMs);
    open.add(cutter);
    cutter.signal.addEventListener("abort", () => {
      clearTimeout(timer);
      open.delete(cutter);
    });
    return new Response(
      connectionBody({ log, faults, published }, offset, cutter),
      {
        headers: {
          "content-type": "text/event-stream; charset=utf-8",
          "cache-control": "no-cache, no-transform",
        },
      },
    );
  }

  function cut(): void {
    for (const cutter of open) cutter.abort();
  }

  const server = serveOnLoopback((request) => {
    const url = new URL(request.url);
    if (url.pathname !== STREAM_PATH) return refusal(404, 0);
    const since = url.searchParams.get("since");
    const lastEventId = request.headers.get("last-event-id");
    const response = refuseAnonymous(request) ??
      connect(startingOffset(log, since, lastEventId));
    const { status } = response;
    record(connections, { time: Date.now(), since, lastEventId, status });
    return response;
  }, options.port);

  return {
    url: server.origin + STREAM_PATH,
    connections,
    faults,
    publish(...events) {
      for (const event of events) log.append(event);
      published.notify();
    },
    cut,
    async [Symbol.asyncDispose]() {
      cut();
      await server[Symbol.asyncDispose]();
    },
  };
}
