// Slack, Mattermost, Telegram, Discord and Teams, as far as a webhook meets them.
import { Buffer } from "node:buffer";
import { z } from "zod";
import {
  type ChatOptions,
  type ChatService,
  serveChat,
  slidingLimit,
} from "./service.ts";

export interface ChatMessage {
  /** As it was sent, with any markup. */
  text: string;
  /** Whom it would notify. */
  mentions: string[];
}

type Service = ChatService<ChatMessage>;

const found = (text: string, pattern: RegExp): string[] =>
  text.match(pattern) ?? [];
const refuse = (status: number, why: string) => new Response(why, { status });

export function startSlack(options: ChatOptions = {}): Service {
  // One a second, with short bursts allowed.
  const wait = slidingLimit(5, 4, options);
  return serveChat("/services/T0/B0/secret format=slack", ({ json }, show) => {
    const { data } = z.object({ text: z.string().min(1) }).safeParse(json);
    if (!data) return refuse(400, "no_text");
    if (wait() > 0) {
      return new Response("rate_limited", {
        status: 429,
        headers: { "retry-after": "1" },
      });
    }
    show({
      text: data.text.slice(0, 40_000),
      mentions: found(data.text, /<[!@][^>]*>/g),
    });
    return new Response("ok");
  });
}

export function startMattermost(): Service {
  const post = z.object({
    text: z.string().min(1).max(16_383),
    // The kind of post, and so not free for a sender's own use.
    type: z.string().startsWith("custom_").optional(),
  });
  return serveChat("/hooks/secret format=mattermost", ({ json }, show) => {
    const { data } = post.safeParse(json);
    if (!data) return refuse(400, "Unable to parse incoming data");
    show({
      text: data.text,
      mentions: found(data.text, /@[\w.-]+|<[!@][^>]*>/g),
    });
    return new Response("ok");
  });
}

export function startTelegram(options: ChatOptions = {}): Service {
  const wait = slidingLimit(20, 60, options);
  const post = z.object({
    chat_id: z.coerce.string().regex(/^-100$/),
    text: z.string().min(1).max(4096),
    parse_mode: z.undefined().optional(),
  });
  const failure = (status: number, description: string, parameters?: object) =>
    Response.json({ ok: false, error_code: status, description, parameters }, {
      status,
    });
  const path = "/bot1:secret/sendMessage";
  return serveChat(
    `${path}?chat_id=-100 format=telegram`,
    ({ url, json }, show) => {
      if (url.pathname !== path) return failure(404, "Not Found");
      const { data } = post.safeParse(json);
      if (!data) return failure(400, "Bad Request");
      const retry_after = Math.ceil(wait());
      if (retry_after) {
        return failure(429, "Too Many Requests", {
          retry_after,
        });
      }
      show({ text: data.text, mentions: found(data.text, /(?<![\w/])@\w+/g) });
      return Response.json({ ok: true });
    },
  );
}

export function startDiscord(options: ChatOptions = {}): Service {
  const wait = slidingLimit(30, 60, options);
  const post = z.object({
    content: z.string().min(1).max(2000),
    allowed_mentions: z.object({ parse: z.array(z.string()) }).optional(),
  });
  const path = "/api/webhooks/1/secret";
  return serveChat(`${path} format=discord`, ({ url, json }, show) => {
    if (url.pathname !== path) {
      return Response.json({ code: 10015 }, { status: 404 });
    }
    const retry_after = wait();
    if (retry_after) return Response.json({ retry_after }, { status: 429 });
    const { data } = post.safeParse(json);
    if (!data) return Response.json({ code: 50035 }, { status: 400 });
    const silent = data.allowed_mentions?.parse.length === 0;
    show({
      text: data.content,
      mentions: silent ? [] : found(data.content, /@everyone|@here|<@[^>]*>/g),
    });
    return url.searchParams.get("wait") === "true"
      ? Response.json({ content: data.content })
      : new Response(null, { status: 204 });
  });
}

const textRun = z.object({ type: z.literal("TextRun"), text: z.string() });
const card = z.object({
  type: z.literal("message"),
  attachments: z.tuple([z.object({
    contentType: z.literal("application/vnd.microsoft.card.adaptive"),
    content: z.object({
      type: z.literal("AdaptiveCard"),
      // Rich text came with 1.2, and Teams shows up to 1.5.
      version: z.string().regex(/^1\.[2-5]$/),
      body: z.array(
        z.object({
          type: z.literal("RichTextBlock"),
          inlines: z.array(textRun),
        }),
      ),
    }),
  })]),
});

/** A workflow answers 202 before it looks at the message, and drops one that it cannot show. */
export function startTeams(options: ChatOptions = {}): Service {
  const wait = slidingLimit(4, 1, options);
  return serveChat(
    "/workflows/1/invoke?sig=secret format=teams",
    (post, show) => {
      if (post.url.searchParams.get("sig") !== "secret") {
        return refuse(
          401,
          "Unauthorized",
        );
      }
      if (wait() > 0) return refuse(429, "Too many requests");
      const { data } = card.safeParse(post.json);
      if (data && Buffer.byteLength(post.text) <= 28_000) {
        const text = data.attachments[0].content.body
          .map(({ inlines }) => inlines.map((run) => run.text).join("")).join(
            "\n",
          );
        show({ text, mentions: found(text, /<at>.*?<\/at>/g) });
      }
      return new Response(null, { status: 202 });
    },
  );
}
