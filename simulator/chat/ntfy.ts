import { Buffer } from "node:buffer";
import { z } from "zod";
import { type ChatOptions, type ChatService, serveChat } from "./service.ts";

const MESSAGE_BYTES = 4096;
const BURST = 60;
const REFILL_SECONDS = 5;
const DAILY = 250;

const published = z.object({
  topic: z.string().regex(/^[\w-]{1,64}$/),
  title: z.string().optional(),
  message: z.string().default("triggered"),
  click: z.string().optional(),
  tags: z.array(z.string()).optional(),
  markdown: z.boolean().optional(),
});
export type NtfyMessage = z.infer<typeof published>;

const failure = (code: number, error: string): Response => {
  const status = Math.floor(code / 100);
  return Response.json({ code, http: status, error }, { status });
};

/** ntfy.sh, with its limits. With `token`, the topic is protected. */
export function startNtfy(
  { secondMs = 1000, token }: ChatOptions & { token?: string } = {},
): ChatService<NtfyMessage> {
  let [allowed, countedAt, today] = [BURST, performance.now(), 0];
  return serveChat("/secret-topic format=ntfy", (post, show) => {
    const now = performance.now();
    const refilled = (now - countedAt) / (REFILL_SECONDS * secondMs);
    [allowed, countedAt] = [Math.min(BURST, allowed + refilled), now];
    if (allowed < 1) return failure(42901, "too many requests");
    allowed--;
    if (token && post.headers.get("authorization") !== `Bearer ${token}`) {
      return failure(40301, "forbidden");
    }
    if (Buffer.byteLength(post.text) > 2 * MESSAGE_BYTES) {
      return failure(41303, "JSON body too large");
    }
    // Only the root reads JSON; at a topic's address the body is the message.
    const topic = post.url.pathname.slice(1);
    const { data } = published.safeParse(
      topic ? { topic, message: post.text } : post.json,
    );
    if (!data) return failure(40024, "invalid request");
    if (++today > DAILY) return failure(42908, "daily message quota reached");
    const long = Buffer.byteLength(data.message) > MESSAGE_BYTES;
    show(long ? { ...data, message: "You received a file" } : data);
    return Response.json({ event: "message", ...data });
  });
}
