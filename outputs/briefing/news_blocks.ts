import type { StoredBulletin } from "../../db/bulletins/reads.ts";
import type { SymbolLink } from "../../shared/domain/companies.ts";
import { countryName } from "../../shared/domain/countries.ts";
import { QUOTE_CREDIT, revisionUrl } from "../../shared/domain/addition.ts";
import { articleUrl, languageOfWiki } from "../../shared/domain/wikis.ts";
import { counted } from "../../shared/text/clean.ts";
import {
  bulletinQuotation,
  headlineQuotation,
  type Quotation,
  shortened,
  tickerReason,
  utcMinute,
} from "../quotation.ts";
import { type Briefing, SHOWN } from "./gather.ts";
import type { Block, Inline, Item } from "./outline.ts";
import type { Story } from "./stories.ts";

const LONGEST_QUOTE = 900;

/** The first few, and how many more there are. */
export function some(names: string[], most: number): string {
  const distinct = [...new Set(names)];
  const rest = distinct.length - most;
  return distinct.slice(0, most).join(", ") +
    (rest > 0 ? ` and ${rest} more` : "");
}

function contextOf(time: Date, countries: string[]): string {
  return [utcMinute(time), some(countries.map(countryName), 4)].filter(Boolean)
    .join(" · ");
}

function quoted(
  quote: Quotation | null,
  links: SymbolLink[],
): Pick<Item, "quote" | "lines"> {
  const tickers = [
    ...new Map(links.map((link) => [link.symbol, link])).values(),
  ];
  const touches = tickers.length > 0
    ? [[`Touches ${tickers.map(tickerReason).join("; ")}`]]
    : [];
  if (!quote) return { lines: touches };
  const cited = quote.sources.slice(0, 5).flatMap((
    { host, url, date },
    i,
  ): Inline[] => [
    i === 0 ? "Source: " : ", ",
    { text: host, url },
    date ? ` (${date})` : "",
  ]);
  return {
    quote: {
      text: shortened(quote.text, LONGEST_QUOTE),
      language: /^[a-z]{2,3}$/.exec(languageOfWiki(quote.wiki))?.[0],
    },
    lines: [
      [
        ...cited.length > 0 ? cited : ["Unsourced"],
        " · ",
        { text: "Wikipedia revision", url: quote.url },
        `, ${QUOTE_CREDIT.licence}`,
      ],
      ...touches,
    ],
  };
}

function storyItem({ lead, alerts }: Story, origin?: string): Item {
  const { id, wiki, title, reason } = lead;
  const url = origin === undefined
    ? wiki && articleUrl({ wiki, title })
    : `${origin}/alerts/${encodeURIComponent(id)}`;
  const { quote, lines } = quoted(
    headlineQuotation(lead),
    alerts.flatMap((a) => a.symbol_links),
  );
  const others = alerts.map((alert) => alert.title).filter((other) =>
    other !== title
  );
  return {
    title: url ? { text: title, url } : title,
    context: contextOf(
      (alerts[0] ?? lead).detected_at,
      alerts.flatMap((a) => a.country_codes),
    ),
    quote,
    lines: [...lines, [
      reason,
      others.length > 0 ? ` Also in this story: ${some(others, 5)}.` : "",
    ]],
  };
}

function bulletinItem(bulletin: StoredBulletin): Item {
  return {
    title: { text: bulletin.title, url: articleUrl(bulletin) },
    mark: bulletin.standing ? undefined : "Reverted",
    context: contextOf(bulletin.dt, bulletin.country_codes),
    ...quoted(bulletinQuotation(bulletin), bulletin.symbol_links),
  };
}

/** `origin` is the dashboard's address. Without it, links lead to Wikipedia. */
export function storyBlocks({ stories }: Briefing, origin?: string): Block[] {
  const rest = stories.slice(SHOWN.stories).map(({ lead }) => lead.title);
  return [
    ...stories.slice(0, SHOWN.stories).map((story) => ({
      item: storyItem(story, origin),
    })),
    ...rest.length > 0
      ? [{ note: [`Smaller stories: ${some(rest, 30)}.`] }]
      : [],
  ];
}

export function bulletinBlocks({ bulletins, stories }: Briefing): Block[] {
  if (bulletins.length === 0) return [];
  const rest = bulletins.length - SHOWN.bulletins;
  const headlines = new Set(
    stories.slice(0, SHOWN.stories).map(({ lead }) =>
      lead.headline_detail?.url
    ),
  );
  const shown = bulletins.slice(0, SHOWN.bulletins);
  const untold = shown.filter((row) =>
    !row.standing || !headlines.has(revisionUrl(row))
  );
  const told = shown.length - untold.length;
  return [
    { note: ["Each rests on one edit, which no crowd has confirmed."] },
    ...untold.map((row) => ({ item: bulletinItem(row) })),
    ...told > 0
      ? [{
        note: [
          `Quoted under Stories, and not again here: ${
            counted(told, "bulletin")
          }.`,
        ],
      }]
      : [],
    ...rest > 0
      ? [{ note: [`${counted(rest, "earlier bulletin")} not shown.`] }]
      : [],
  ];
}
