import { Buffer } from "node:buffer";
import { SECOND } from "../../../shared/time/time.ts";
import type { ChangeFeed, Frame } from "./change_feed.ts";

export interface StreamOptions {
  /** The last event id that the client has; without it the stream starts now. */
  after?: number;
  wants(frame: Frame): boolean;
  /** Awaited before `wants` is asked about these frames. */
  prepare?(frames: Frame[]): Promise<void>;
  keepAliveMs?: number;
  /** How long the client may leave a chunk unread. */
  maxWaitMs?: number;
}

/** About the most that a client who stops reading leaves waiting in our memory. */
const CHUNK_BYTES = 32 * 1024;

/** A frame kept longer than this is read again, since Wikipedia may have hidden its text. */
const FRESH = 5 * SECOND;

const encoder = new TextEncoder();

/** The first wanted frames as one chunk, and the position that it reaches. */
function chunkOf(
  frames: Frame[],
  wants: StreamOptions["wants"],
  mostBytes: number,
): { bytes?: Uint8Array; position?: number } {
  const runs: Uint8Array[] = [];
  let size = 0;
  let position: number | undefined;
  for (const frame of frames) {
    if (size >= mostBytes) break;
    if (wants(frame)) {
      const { buffer, byteOffset, length } = frame.bytes;
      const run = runs.at(-1);
      const follows = run?.buffer === buffer &&
        run.byteOffset + run.length === byteOffset;
      if (follows) {
        runs[runs.length - 1] = new Uint8Array(
          buffer,
          run.byteOffset,
          run.length + length,
        );
      } else runs.push(frame.bytes);
      size += length;
    }
    position = frame.position;
  }
  return { bytes: runs.length > 1 ? Buffer.concat(runs) : runs[0], position };
}

/**
 * One client's SSE body. Nothing is queued for it: it holds a position, and is
 * handed the next frames when it has taken the last. A client that stops reading,
 * or falls behind what the feed keeps, is dropped and can resume by id.
 * What was read before it joined comes from the store again, so that it gets no
 * text that has been hidden since.
 */
export async function openEventStream(
  feed: ChangeFeed,
  { after, wants, prepare, keepAliveMs = 15 * SECOND, maxWaitMs = 30 * SECOND }:
    StreamOptions,
): Promise<ReadableStream<Uint8Array>> {
  let wake: (() => void) | undefined;
  let output: ReadableStreamDefaultController<Uint8Array> | undefined;
  let ended = false;
  let caughtUp = false;
  let unread: ReturnType<typeof setTimeout> | undefined;

  const follower = {
    wake: () => wake?.(),
    end() {
      if (ended) return;
      ended = true;
      clearTimeout(unread);
      feed.leave(follower);
      wake?.();
      output?.close();
    },
  };
  const joinedAt = performance.now();
  let position = await feed.join(follower, after);

  function send(bytes: Uint8Array): void {
    if (ended) return;
    unread = setTimeout(follower.end, maxWaitMs);
    output?.enqueue(bytes);
  }

  // Lighter than a Notifier, since every client does this at every commit.
  async function nap(ms: number): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    await new Promise<void>((resolve) =>
      timer = setTimeout(wake = resolve, ms)
    );
    clearTimeout(timer);
  }

  async function nextChunk(): Promise<Uint8Array | null> {
    const due = Date.now() + keepAliveMs;
    while (!ended && Date.now() < due) {
      const recent = feed.recent(position);
      if (!recent && caughtUp) return null;
      if (recent?.length === 0) {
        caughtUp = true;
        await nap(due - Date.now());
        continue;
      }
      const oldest = Math.max(joinedAt, performance.now() - FRESH);
      const fresh = recent?.[0] && recent[0].readAt >= oldest ? recent : null;
      const { head } = feed;
      const frames = fresh ?? await feed.stored(position);
      if (prepare) await prepare(frames);
      if (prepare || !fresh) feed.failures.worked("resume");
      // Frames read from the store are sent all at once, or the rest would have to be read again.
      const chunk = chunkOf(frames, wants, fresh ? CHUNK_BYTES : Infinity);
      // The store gives no frames when their rows have been deleted since.
      position = chunk.position ?? Math.max(position, head);
      if (chunk.bytes) return chunk.bytes;
    }
    // The id spares a filtered client from going over the same changes when it resumes.
    return encoder.encode(`: keep-alive\nid: ${position}\n\n`);
  }

  return new ReadableStream<Uint8Array>({
    start(controller) {
      if (ended) return controller.close();
      output = controller;
      send(encoder.encode(`retry: 2000\nid: ${position}\n\n`));
    },
    async pull() {
      clearTimeout(unread);
      const bytes = await nextChunk().catch((error) => {
        if (!ended) feed.failures.failed("resume", error);
        return null;
      });
      if (bytes) send(bytes);
      else follower.end();
    },
    cancel() {
      output = undefined;
      follower.end();
    },
  }, { highWaterMark: 0 });
}
