import type { Spike } from "../../db/spikes/reads.ts";
import { countryName } from "../../shared/domain/countries.ts";
import { noticeFor } from "../../shared/domain/simulated_notice.ts";
import { printable } from "../../shared/text/clean.ts";

const ZERO_WIDTH_SPACE = "\u200b";

/** Text that Slack and its imitators show as it is: no mention, link or formatting. */
function escapeForSlack(text: string): string {
  return printable(text)
    .replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;")
    .replaceAll(/[@#*_~`\]]|:(?=\S)|\.(?=\p{L})/gu, `$&${ZERO_WIDTH_SPACE}`);
}

function link(url: string, label: string): string {
  const safe = url.replaceAll(/[<>|\s]/g, encodeURIComponent);
  return `<${safe.replaceAll("&", "&amp;")}|${label}>`;
}

export interface MessageOptions {
  /** The dashboard's address. Without it the message links to Wikipedia. */
  origin?: string;
  simulated: boolean;
}

/** The body of a webhook: `text` for Slack, and the whole alert for programs. */
export function messageFor(
  alert: Spike,
  { origin, simulated }: MessageOptions,
): object {
  const url = origin
    ? `${origin}/alerts/${encodeURIComponent(alert.id)}`
    : alert.evidence.pages[0]?.url;
  const places = alert.kind === "region" ? [] : alert.country_codes;
  const heading = [alert.title, ...places.map(countryName), ...alert.topics];
  const lines = [
    `${simulated ? "Simulated" : "Editwire"} ${alert.kind} alert: ${
      escapeForSlack(heading.join(" · "))
    }`,
    escapeForSlack(alert.reason),
    ...url ? [link(url, origin ? "See the evidence" : "See the article")] : [],
  ];
  return {
    text: lines.join("\n"),
    unfurl_links: false,
    type: "alert.raised",
    timestamp: alert.detected_at,
    data: { ...alert, url, ...noticeFor(simulated) },
  };
}
