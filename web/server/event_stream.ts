import { SECOND } from "../../shared/time.ts";
import { Bell } from "../../shared/waiting.ts";
import type { ChangeFeed, Frame } from "./change_feed.ts";

export interface StreamOptions {
  /** The last event id that the client has; without it the stream starts now. */
  after?: number;
  wants(frame: Frame): boolean;
  keepAliveMs?: number;
  /** How long the client may leave a chunk unread. */
  patienceMs?: number;
}

const encoder = new TextEncoder();

/**
 * One client's SSE body. Nothing is queued for it: it holds a position, and is
 * handed the next frames when it has taken the last. A client that stops reading,
 * or falls behind what the feed keeps, is dropped and can resume by id.
 */
export async function openEventStream(
  feed: ChangeFeed,
  { after, wants, keepAliveMs = 15 * SECOND, patienceMs = 30 * SECOND }:
    StreamOptions,
): Promise<ReadableStream<Uint8Array>> {
  const news = new Bell();
  let output: ReadableStreamDefaultController<Uint8Array> | undefined;
  let ended = false;
  let caughtUp = false;
  let unread: ReturnType<typeof setTimeout> | undefined;

  const follower = {
    wake: () => news.ring(),
    end() {
      if (ended) return;
      ended = true;
      clearTimeout(unread);
      feed.leave(follower);
      news.ring();
      output?.close();
    },
  };
  let position = await feed.join(follower, after);

  function send(text: string): void {
    if (ended) return;
    unread = setTimeout(follower.end, patienceMs);
    output?.enqueue(encoder.encode(text));
  }

  async function nextText(): Promise<string | null> {
    const due = Date.now() + keepAliveMs;
    while (!ended && Date.now() < due) {
      const recent = feed.recent(position);
      if (!recent && caughtUp) return null;
      if (recent?.length === 0) {
        caughtUp = true;
        await news.wait(due - Date.now());
        continue;
      }
      const frames = recent ?? await feed.stored(position);
      const last = frames.at(-1);
      if (!last) return null;
      position = last.position;
      const text = frames.filter(wants).map((frame) => frame.text).join("");
      if (text) return text;
    }
    // The id spares a filtered client from going over the same changes when it resumes.
    return `: keep-alive\nid: ${position}\n\n`;
  }

  return new ReadableStream<Uint8Array>({
    start(controller) {
      if (ended) return controller.close();
      output = controller;
      send(`retry: 2000\nid: ${position}\n\n`);
    },
    async pull() {
      clearTimeout(unread);
      const text = await nextText().catch(() => null);
      if (text === null) follower.end();
      else send(text);
    },
    cancel() {
      output = undefined;
      follower.end();
    },
  }, { highWaterMark: 0 });
}
