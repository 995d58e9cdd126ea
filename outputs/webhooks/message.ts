// What a hook is told, before it is put in any service's markup.
import type { StoredBulletin } from "../../db/bulletins/reads.ts";
import type { Spike } from "../../db/spikes/reads.ts";
import type { Delivery } from "../../db/spikes/webhooks.ts";
import type { ItemMarks } from "../../shared/domain/companies.ts";
import { noticeFor } from "../../shared/domain/simulated_notice.ts";
import { articleUrl } from "../../shared/domain/wikis.ts";
import { ONE_EDIT, publishedAlert, publishedBulletin } from "../published.ts";
import {
  bulletinQuotation,
  headlineQuotation,
  type Quotation,
  subjectLine,
  tickerReason,
} from "../quotation.ts";

export interface Message {
  /** The same in every attempt, so that a receiver can tell a repeat. */
  id: string;
  /** Words that must be read before all else, such as "Reverted". */
  marks: string[];
  tickers: string[];
  quote: Quotation | null;
  /** What it is, such as "page alert". */
  kind: string;
  /** The article or country, with its places and topics. */
  subject: string;
  /** A line each. */
  remarks: string[];
  link: { text: string; url: string } | null;
  simulated: boolean;
  /** For programs. */
  event: { type: string; timestamp: Date; data: object };
}

export interface MessageOptions {
  /** The dashboard's address. Without it the message links to Wikipedia. */
  origin?: string;
  simulated: boolean;
  /** The tickers that the hook follows. */
  held?: string[];
}

const MOST_TICKERS = 3;

/** The listing that the reader holds comes before a company's home listing. */
function tickersOf({ symbols, symbol_links }: ItemMarks, held: string[] = []) {
  const homes = symbol_links.map(({ symbol }) => symbol);
  return [
    ...new Set([
      ...symbols.filter((symbol) => held.includes(symbol)),
      ...homes.length > 0 ? homes : symbols,
    ]),
  ].slice(0, MOST_TICKERS);
}

const reasonsOf = ({ symbol_links }: ItemMarks): string[] =>
  symbol_links.filter(({ relation }) => relation !== "self")
    .slice(0, MOST_TICKERS).map(tickerReason);

export function alertMessage(
  alert: Spike,
  { origin, simulated, held }: MessageOptions,
): Message {
  const url = origin
    ? `${origin}/alerts/${encodeURIComponent(alert.id)}`
    : alert.evidence.pages[0]?.url;
  return {
    id: alert.id,
    marks: [],
    tickers: tickersOf(alert, held),
    quote: headlineQuotation(alert),
    kind: `${alert.kind} alert`,
    subject: subjectLine(alert),
    remarks: [alert.reason, ...reasonsOf(alert)],
    link: url
      ? { text: origin ? "See the evidence" : "See the article", url }
      : null,
    simulated,
    event: {
      type: "alert.raised",
      timestamp: alert.detected_at,
      data: { ...publishedAlert(alert), url, ...noticeFor(simulated) },
    },
  };
}

const HIDDEN =
  "Wikipedia has hidden or deleted the text of this bulletin. Do not pass it on.";

const REVERTED = {
  type: "reverted",
  marks: ["Reverted"],
  remark: "The edit that this bulletin rested on has been reverted or removed.",
};

const BULLETIN_EVENTS = {
  bulletin: { type: "issued", marks: [], remark: ONE_EDIT },
  reverted: REVERTED,
  "reverted-again": REVERTED,
  restored: {
    type: "restored",
    marks: ["Restored"],
    remark: `The text is back in the article. ${ONE_EDIT}`,
  },
};

export function bulletinMessage(
  bulletin: StoredBulletin,
  event: Exclude<Delivery["event"], "alert">,
  { origin, simulated, held }: MessageOptions,
): Message {
  const { type, marks, remark } = BULLETIN_EVENTS[event];
  const tickers = tickersOf(bulletin, held);
  const first = event === "bulletin";
  return {
    id: first ? bulletin.id : `${bulletin.id}-${event}`,
    marks,
    tickers,
    quote: bulletinQuotation(bulletin),
    kind: "bulletin",
    subject: subjectLine(bulletin),
    remarks: [bulletin.text ? remark : HIDDEN, ...reasonsOf(bulletin)],
    link: origin && tickers[0]
      ? {
        text: "See the company",
        url: `${origin}/companies/${encodeURIComponent(tickers[0])}`,
      }
      : { text: "See the article", url: articleUrl(bulletin) },
    simulated,
    event: {
      type: `bulletin.${type}`,
      timestamp: first ? bulletin.dt : bulletin.withdrawn_at ?? new Date(),
      data: { ...publishedBulletin(bulletin), ...noticeFor(simulated) },
    },
  };
}

export function testMessage(hookName: string, origin?: string): Message {
  return {
    id: `test-${crypto.randomUUID()}`,
    marks: [],
    tickers: [],
    quote: null,
    kind: "test",
    subject: hookName,
    remarks: [
      "This hook works. Nothing has happened: someone asked for a test.",
    ],
    link: origin ? { text: "Open the dashboard", url: origin } : null,
    simulated: false,
    event: { type: "test", timestamp: new Date(), data: {} },
  };
}
