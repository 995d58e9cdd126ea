import type { StoredBulletin } from "../../../db/bulletins/reads.ts";
import type { Spike } from "../../../db/spikes/reads.ts";
import { ONE_EDIT } from "../../../outputs/published.ts";
import {
  bulletinQuotation,
  headlineQuotation,
  type Quotation,
  shortened,
  subjectLine,
  tickerReason,
} from "../../../outputs/quotation.ts";
import { QUOTE_CREDIT } from "../../../shared/domain/addition.ts";
import type { SymbolLink } from "../../../shared/domain/companies.ts";
import { articleUrl } from "../../../shared/domain/wikis.ts";
import { SECOND } from "../../../shared/time/time.ts";
import { type Entry, xml } from "./atom.ts";

const TITLE_QUOTE = 200;

function titleOf(quote: Quotation | null, links: SymbolLink[]): string[] {
  return [
    ...quote ? [`“${shortened(quote.text, TITLE_QUOTE)}”`] : [],
    ...quote?.sources.length === 0 ? ["Unsourced"] : [],
    ...links.length > 0 ? [links.map(({ symbol }) => symbol).join(", ")] : [],
  ];
}

/** Few readers show an entry's other links, so the content has them too. */
function bodyOf(
  quote: Quotation | null,
  links: SymbolLink[],
  remark: string,
): Pick<Entry, "summary" | "more"> {
  const remarks = [remark, ...links.map((link) => `${tickerReason(link)}.`)]
    .join(" ");
  if (!quote) return { summary: remarks, more: [] };
  const { text, url, sources } = quote;
  const cited = (names: string[]) =>
    names.length > 0 ? `Source: ${names.join(", ")}.` : "Unsourced.";
  const anchor = (href: string, label: string) =>
    `<a href="${xml(href)}">${xml(label)}</a>`;
  const content = [
    `<blockquote>${xml(text)}</blockquote>`,
    `<p>${cited(sources.map(({ url, host }) => anchor(url, host)))}</p>`,
    `<p>${xml(remarks)}</p>`,
    `<p>${anchor(url, "Wikipedia revision")}, ${
      anchor(QUOTE_CREDIT.licence_url, QUOTE_CREDIT.licence)
    }</p>`,
  ];
  return {
    summary: `“${text}” ${cited(sources.map(({ host }) => host))} ${remarks}`,
    more: [
      `<content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">${
        content.join("")
      }</div></content>`,
      `<link rel="via" href="${xml(url)}"/>`,
      ...sources.map(({ url }) => `<link rel="related" href="${xml(url)}"/>`),
      `<link rel="license" href="${QUOTE_CREDIT.licence_url}"/>`,
      `<rights>${QUOTE_CREDIT.text}</rights>`,
    ],
  };
}

function categoriesOf(row: Spike | StoredBulletin): string[] {
  const { country_codes, topics, symbols, category } = row;
  return [
    ...country_codes,
    ...topics,
    // A bare BA or DE would be read as a country.
    ...symbols.map((symbol) => `symbol:${symbol}`),
    ...category ? [`category:${category}`] : [],
  ];
}

export function alertEntry(alert: Spike): Entry {
  const { id, detected_at, ended_at, headline_detail, symbol_links } = alert;
  const quote = headlineQuotation(alert);
  // A reader replaces an entry only when `updated` moves, and a headline often predates its alert.
  const quotedAt = headline_detail
    ? Math.max(Date.parse(headline_detail.dt), +detected_at + SECOND)
    : 0;
  return {
    id,
    title: [...titleOf(quote, symbol_links), subjectLine(alert)],
    link: `/alerts/${encodeURIComponent(id)}`,
    published: detected_at,
    updated: new Date(Math.max(+detected_at, +(ended_at ?? 0), quotedAt)),
    categories: [alert.kind, ...categoriesOf(alert)],
    ...bodyOf(quote, symbol_links, alert.reason),
  };
}

export function bulletinEntry(bulletin: StoredBulletin): Entry {
  const { id, dt, standing, symbol_links } = bulletin;
  const quote = bulletinQuotation(bulletin);
  const symbol = symbol_links[0]?.symbol;
  return {
    id,
    title: [
      ...standing ? [] : ["Reverted"],
      ...titleOf(quote, symbol_links),
      subjectLine(bulletin),
    ],
    link: symbol
      ? `/companies/${encodeURIComponent(symbol)}`
      : quote?.url ?? articleUrl(bulletin),
    published: dt,
    updated: bulletin.withdrawn_at ?? dt,
    categories: [standing ? "bulletin" : "reverted", ...categoriesOf(bulletin)],
    ...bodyOf(
      quote,
      symbol_links,
      standing
        ? ONE_EDIT
        : `${ONE_EDIT} It has since been reverted or removed.`,
    ),
  };
}
