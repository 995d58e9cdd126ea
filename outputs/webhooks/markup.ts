// Lines in each service's markup, in which a stranger's text can mention no one, link nowhere and format nothing.
import { printable } from "../../shared/text/clean.ts";
import type { Line, Part } from "./lines.ts";

/** A zero-width space after a sign stops a service from acting on it, and is not seen. */
const broken = (text: string, signs: RegExp): string =>
  text.replaceAll(signs, "$&\u200b");

/** What services act on even in plain text: mentions, tags, commands and addresses. */
const LIVE = /[@#]|<|:(?=\/)|(?<=^|\s)\/|\.(?=\p{L}{2})/gu;

const percentEncoded = (url: string, signs: RegExp): string =>
  url.replaceAll(
    signs,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
  );

/** A cited host is left whole, so that it can be searched for and copied. */
const isPlainHost = ({ text, cited }: Part) =>
  cited && /^[a-z0-9.-]+$/.test(text);

function written(lines: Line[], write: (part: Part) => string): string {
  return lines.map((line) => line.map(write).join("")).join("\n");
}

export function escapeForSlack(text: string): string {
  return broken(
    printable(text)
      .replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;"),
    /[@#*_~`\]]|:(?=\S)|\.(?=\p{L})/gu,
  );
}

export function slackText(lines: Line[]): string {
  return written(lines, (part) => {
    const label = isPlainHost(part) ? part.text : escapeForSlack(part.text);
    if (!part.url) return label;
    const url = percentEncoded(part.url, /[<>| ]/g).replaceAll("&", "&amp;");
    return `<${url}|${label}>`;
  });
}

/** For Discord and Mattermost. Mattermost also finds mentions in the addresses of links. */
export function markdownText(lines: Line[]): string {
  return written(lines, (part) => {
    const label = isPlainHost(part) ? part.text : broken(
      broken(part.text, LIVE).replaceAll(/[\\*_~`|[\]$]/g, "\\$&"),
      // Entities, emoji and channels.
      /&(?=[#\w]+;)|:(?=[\w+-]+:)|~/g,
    );
    if (!part.url) return label;
    return `[${label}](${percentEncoded(part.url, /[<>()@|\\` ]/g)})`;
  });
}

/** For services that show no markup. `linksItself` is for those that find mentions and addresses even so. */
export function plainText(lines: Line[], { linksItself = false } = {}): string {
  return written(lines, (part) => {
    const inert = !linksItself || isPlainHost(part);
    const label = inert ? part.text : broken(part.text, LIVE);
    return part.url && !part.cited ? `${label}: ${part.url}` : label;
  });
}

/** The body of an Adaptive Card. Unlike a TextBlock, a TextRun is not Markdown. */
export function cardBlocks(lines: Line[]): object[] {
  return lines.map((line, index) => ({
    type: "RichTextBlock",
    spacing: "Small",
    inlines: line.map(({ text, url }) => ({
      type: "TextRun",
      // `{{DATE(…)}}` is a function, and `<at>` a mention.
      text: broken(text, /[@<{]/g),
      ...index === 0 && { weight: "Bolder" },
      ...url && { selectAction: { type: "Action.OpenUrl", url } },
    })),
  }));
}
