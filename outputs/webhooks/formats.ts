// The request that each service takes, and how often it takes one.
import { Buffer } from "node:buffer";
import type { HookFormat, Webhook } from "../../shared/settings/webhooks.ts";
import {
  creditLine,
  fitted,
  flagsOf,
  heading,
  linesOf,
  oneLine,
  quoteLines,
  remarkLines,
} from "./lines.ts";
import { cardBlocks, markdownText, plainText, slackText } from "./markup.ts";
import type { Message } from "./message.ts";

export interface HookRequest {
  url: string | URL;
  body: object;
}

/** After `burst` messages, one every `seconds`. No hook gets more than one a second. */
export interface Allowance {
  burst: number;
  seconds: number;
}

interface Format {
  request(message: Message, url: URL): HookRequest;
  allowance?: Allowance;
}

const SUPPRESS_EMBEDS = 4;

const textOf = (message: Message, write: typeof slackText, most: number) =>
  fitted(
    (room) => write(linesOf(message, room)),
    (text) => text.length <= most,
  );

const jsonBytes = (value: unknown): number =>
  Buffer.byteLength(JSON.stringify(value));

/** A title and a tap's address stand apart from the text, which then opens with the quote. */
function ntfyRequest(message: Message, url: URL): HookRequest {
  const [, root = "/", topic] = /^(.*\/)([^/]+)\/?$/.exec(url.pathname) ?? [];
  // JSON posted to the topic's own address would be shown as JSON.
  url.pathname = root;
  const { quote, link, subject, kind } = message;
  const body = fitted((room) => ({
    topic,
    title: [...flagsOf(message), oneLine(subject, Math.min(room, 120))].join(
      " · ",
    ),
    message: plainText([
      ...quote ? quoteLines(quote, room) : [[{ text: heading(message, room) }]],
      ...remarkLines(message, room),
      ...quote ? [creditLine(quote)] : [],
    ]),
    click: link?.url,
    tags: [kind],
  }), (body) => jsonBytes(body) <= 4096);
  return { url, body };
}

function telegramRequest(message: Message, url: URL): HookRequest {
  const { chat_id, message_thread_id } = Object.fromEntries(url.searchParams);
  url.search = "";
  url.pathname = url.pathname.replace(/(\/sendMessage)?\/?$/i, "/sendMessage");
  return {
    url,
    body: {
      chat_id,
      ...message_thread_id && { message_thread_id: Number(message_thread_id) },
      text: textOf(
        message,
        (lines) => plainText(lines, { linksItself: true }),
        4096,
      ),
      link_preview_options: { is_disabled: true },
    },
  };
}

function discordRequest(message: Message, url: URL): HookRequest {
  // Otherwise a message that it could not save is reported as sent.
  url.searchParams.set("wait", "true");
  return {
    url,
    body: {
      content: textOf(message, markdownText, 2000),
      allowed_mentions: { parse: [] },
      flags: SUPPRESS_EMBEDS,
    },
  };
}

function teamsRequest(message: Message, url: URL): HookRequest {
  const body = fitted((room) => ({
    type: "message",
    attachments: [{
      contentType: "application/vnd.microsoft.card.adaptive",
      content: {
        type: "AdaptiveCard",
        version: "1.4",
        body: cardBlocks(linesOf(message, room)),
      },
    }],
  }), (body) => jsonBytes(body) <= 14_000);
  return { url, body };
}

const FORMATS: Record<HookFormat, Format> = {
  slack: {
    request: (message, url) => ({
      url,
      body: {
        text: textOf(message, slackText, 4000),
        unfurl_links: false,
        unfurl_media: false,
        ...message.event,
      },
    }),
  },
  ntfy: { request: ntfyRequest, allowance: { burst: 50, seconds: 5 } },
  // A group takes 20 a minute.
  telegram: { request: telegramRequest, allowance: { burst: 5, seconds: 4 } },
  // A channel takes 30 a minute.
  discord: { request: discordRequest, allowance: { burst: 5, seconds: 2.5 } },
  teams: { request: teamsRequest },
  mattermost: {
    request: (message, url) => ({
      url,
      body: { text: textOf(message, markdownText, 16_383) },
    }),
  },
};

/** Without a format an alert's `text` is three lines, which programs may rely on. */
function plainRequest(message: Message, url: string): HookRequest {
  const { event, remarks, link } = message;
  const text = event.type !== "alert.raised"
    ? textOf(message, slackText, 4000)
    : slackText([
      [{ text: heading(message, Infinity) }],
      [{ text: remarks[0] ?? "" }],
      ...link ? [[link]] : [],
    ]);
  return { url, body: { text, unfurl_links: false, ...event } };
}

export function requestFor(
  { url, format }: Webhook,
  message: Message,
): HookRequest {
  return format
    ? FORMATS[format].request(message, new URL(url))
    : plainRequest(message, url);
}

export function allowanceOf({ format }: Webhook): Allowance | undefined {
  return format && FORMATS[format].allowance;
}
