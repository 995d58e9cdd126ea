// What the stand-ins for chat services share.
import { type Loopback, record, serveOnLoopback } from "../loopback.ts";

export interface ChatService<Shown> extends Loopback {
  /** An entry for EDITWIRE_WEBHOOKS, to which further options may be added. */
  hook: string;
  /** What people would see. A message that is accepted and never shown is not here. */
  messages: Shown[];
  /** The status of every reply. */
  statuses: number[];
  /** Replies to give before any other. */
  scripted: Response[];
}

export interface ChatOptions {
  /** The length of a second in its rate limit, so that tests can hurry. */
  secondMs?: number;
}

export interface Post {
  url: URL;
  headers: Headers;
  text: string;
  /** Undefined when the text is not JSON. */
  json: unknown;
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** `address` is the hook's path and options. `answer` calls `show` for a message that would be seen. */
export function serveChat<Shown>(
  address: string,
  answer: (post: Post, show: (message: Shown) => void) => Response,
): ChatService<Shown> {
  const messages: Shown[] = [];
  const statuses: number[] = [];
  const scripted: Response[] = [];
  const server = serveOnLoopback(async (request) => {
    if (request.method !== "POST") return new Response(null, { status: 405 });
    const text = await request.text();
    const { url, headers } = request;
    const post = { url: new URL(url), headers, text, json: parsed(text) };
    const response = scripted.shift() ??
      answer(post, (message) => record(messages, message));
    record(statuses, response.status);
    return response;
  });
  const hook = `${server.origin}${address}`;
  return Object.assign(server, { hook, messages, statuses, scripted });
}

/** At most `most` in any `seconds`. The function counts one, or gives the seconds to wait. */
export function slidingLimit(
  most: number,
  seconds: number,
  { secondMs = 1000 }: ChatOptions,
): () => number {
  let times: number[] = [];
  return () => {
    const now = performance.now();
    times = times.filter((time) => time > now - seconds * secondMs);
    if (times.length >= most) {
      return ((times[0] ?? now) + seconds * secondMs - now) / 1000;
    }
    times.push(now);
    return 0;
  };
}
