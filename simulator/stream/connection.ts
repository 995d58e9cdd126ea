import { SECOND } from "../../shared/time/time.ts";
import { type Notifier, sleep } from "../../shared/async/waiting.ts";
import type { EventLog } from "./event_log.ts";

/** Each takes effect at once, on open connections too. */
export interface StreamFaults {
  /** Ends each connection half-way through the frame after this many. */
  cutAfterEvents: number | null;
  /** Ends each connection with `event: error` after this many. */
  errorAfterEvents: number | null;
  /** Keeps connections open and sends no events. */
  silent: boolean;
  /** HTTP statuses for the next attempts to connect, one each. */
  refuseNext: number[];
  retryAfterSeconds: number;
  eventsPerSecond: number | null;
  /** Sends this many bytes at a time, splitting frames and characters. */
  chunkBytes: number | null;
  /**
   * Gives each new connection its history this many events of one datacentre at a time. The real
   * service reads 7,700 or more, so one can run hours ahead of the other.
   */
  topicChunk: number | null;
}

export interface Source {
  log: EventLog;
  faults: StreamFaults;
  published: Notifier;
}

// Nothing announces a change to the faults, so an idle connection looks this often.
const IDLE_POLL_MS = 50;
const UNFINISHED_FRAME = 'event: message\ndata: {"$schema":"/mediawiki/rec';
const ERROR_FRAME =
  'event: error\ndata: {"message":"Simulated broker failure","origin":"KafkaSSE"}\n\n';

const encoder = new TextEncoder();

async function* frames(
  { log, faults, published }: Source,
  offset: number,
  cut: AbortSignal,
): AsyncGenerator<Uint8Array> {
  yield encoder.encode(":ok\n\n");
  const history = faults.topicChunk
    ? [...log.inChunks(offset, faults.topicChunk)].reverse()
    : [];
  if (history.length > 0) offset = log.end;
  const nextFrame = () => log.frame(history.at(-1) ?? offset);
  let sent = 0;
  let due = 0;
  while (!cut.aborted && sent < (faults.cutAfterEvents ?? Infinity)) {
    if (sent >= (faults.errorAfterEvents ?? Infinity)) {
      yield encoder.encode(ERROR_FRAME);
      return;
    }
    offset = Math.max(offset, log.start);
    while ((history.at(-1) ?? Infinity) < log.start) history.pop();
    const frame = faults.silent ? null : nextFrame();
    if (frame === null) {
      await published.wait(IDLE_POLL_MS, cut);
      continue;
    }
    yield encoder.encode(frame);
    if (history.pop() === undefined) offset++;
    sent++;
    if (faults.eventsPerSecond) {
      // Timers are coarse, so a small delay is made up by sending sooner. A long pause is not.
      const now = performance.now();
      due = Math.max(due, now - IDLE_POLL_MS) + SECOND / faults.eventsPerSecond;
      if (due > now) await sleep(due - now, cut);
    }
  }
  const next = encoder.encode(nextFrame() ?? UNFINISHED_FRAME);
  yield next.subarray(0, Math.floor(next.length * 0.75));
}

async function* chunks(
  source: Source,
  offset: number,
  cut: AbortSignal,
): AsyncGenerator<Uint8Array> {
  for await (const frame of frames(source, offset, cut)) {
    const size = source.faults.chunkBytes || frame.length;
    for (let start = 0; start < frame.length; start += size) {
      yield frame.subarray(start, start + size);
    }
  }
}

/**
 * One client's response, read from the log no faster than the client takes it.
 * Aborting `cutter` ends it mid-frame; it is aborted in turn when the response ends.
 */
export function connectionBody(
  source: Source,
  offset: number,
  cutter: AbortController,
): ReadableStream<Uint8Array> {
  const pending = chunks(source, offset, cutter.signal);
  let cancelled = false;
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await pending.next();
      if (cancelled) return;
      if (!done) return controller.enqueue(value);
      cutter.abort();
      controller.close();
    },
    cancel() {
      cancelled = true;
      cutter.abort();
    },
  });
}
