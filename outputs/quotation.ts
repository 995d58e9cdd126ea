// A headline or a bulletin as people get it: in a feed, a chat message or a briefing.
import type { StoredBulletin } from "../db/bulletins/reads.ts";
import type { Spike } from "../db/spikes/reads.ts";
import { revisionUrl, type Source } from "../shared/domain/addition.ts";
import type { SymbolLink } from "../shared/domain/companies.ts";
import { countryName } from "../shared/domain/countries.ts";
import { printable } from "../shared/text/clean.ts";
import { webAddress } from "./published.ts";

export interface Quotation {
  /** On one line. */
  text: string;
  wiki: string;
  /** The diff of the revision, which names its author. */
  url: string;
  /** One for each host, and only those that are safe to link. */
  sources: Source[];
}

function quotation(
  text: string,
  from: { wiki: string; title: string; rev_id: number; sources: Source[] },
): Quotation {
  const sources = from.sources.flatMap((source) => {
    const url = webAddress(source.url);
    return url ? [{ ...source, url }] : [];
  });
  return {
    text: printable(text).trim(),
    wiki: from.wiki,
    url: revisionUrl(from),
    sources: [...Map.groupBy(sources, ({ host }) => host).values()]
      .flatMap((same) => same.slice(0, 1)),
  };
}

export function headlineQuotation(
  { headline, headline_detail }: Pick<Spike, "headline" | "headline_detail">,
): Quotation | null {
  return headline && headline_detail
    ? quotation(headline, headline_detail)
    : null;
}

/** Null once Wikipedia has hidden the text. */
export function bulletinQuotation(bulletin: StoredBulletin): Quotation | null {
  return bulletin.text ? quotation(bulletin.text, bulletin) : null;
}

const graphemes = new Intl.Segmenter();

/** At most `length` code units, cut between characters, with an ellipsis if any are lost. */
export function shortened(text: string, length: number): string {
  if (text.length <= length) return text;
  const end = graphemes.segment(text).containing(length - 1)?.index;
  return `${text.slice(0, end).trimEnd()}…`;
}

/** "Quake · Japan · disaster". A country's alert is named after it, and does not repeat it. */
export function subjectLine(
  { kind, title, country_codes, topics }:
    & Pick<Spike, "title" | "country_codes" | "topics">
    & Partial<Pick<Spike, "kind">>,
): string {
  const places = kind === "region" ? [] : country_codes;
  return [title, ...places.map(countryName), ...topics].join(" · ");
}

/** "BA: Boeing, maker of Boeing 737 MAX". */
export function tickerReason(
  { symbol, name, relation, reason }: SymbolLink,
): string {
  return `${symbol}: ${name}${relation === "self" ? "" : `, ${reason}`}`;
}

/** "2026-03-01 12:00 UTC". */
export function utcMinute(time: Date): string {
  return `${time.toISOString().slice(0, 16).replace("T", " ")} UTC`;
}
