// The one filter for alerts and bulletins. db/spikes/filter.ts is the same rule in SQL.
import { z } from "zod";
import { respelt } from "../wikidata/exchanges.ts";
import { CATEGORIES, type Category } from "./companies.ts";
import { regionNamed, REGIONS } from "./regions.ts";

const REGION_RULE = `must be among ${REGIONS.join(", ")}`;

/** One value of each filter, as a user writes it. A message reads on from the filter's name. */
export const filterValues = {
  country: z.string().toUpperCase().regex(
    /^([A-Z]{2}|\*)$/,
    "must be two-letter ISO codes, such as US or UA,RU",
  ),
  region: z.string().transform((name) => regionNamed(name) ?? name)
    .pipe(z.enum(REGIONS, REGION_RULE)),
  topic: z.string(),
  symbol: z.string().toUpperCase().regex(
    /^[A-Z0-9^][A-Z0-9.=&-]{0,23}$/,
    "must be tickers as Yahoo spells them, such as BA or 2330.TW",
  ).overwrite(respelt),
  list: z.string().regex(/^\P{Cc}{1,100}$/u, "must be names of watchlists"),
  page_qid: z.string().toUpperCase().regex(
    /^Q[1-9]\d{0,11}$/,
    "must be Wikidata items, such as Q66",
  ),
  hide: z.string().toLowerCase()
    .pipe(z.enum(CATEGORIES, `must be among ${CATEGORIES.join(", ")}`)),
};

/** The filters as they are asked for, in an address, a hook, a command or a tool. */
export type AskedFilter = {
  [Name in keyof typeof filterValues]?: z.infer<typeof filterValues[Name]>[];
};

/** What some watchlists hold. Any one entry is enough to match. */
export interface Listed {
  symbols: string[];
  items: string[];
  /** As `wiki:title`. */
  articles: string[];
  countries: string[];
  topics: string[];
}

/** With regions and lists spelt out. A row must pass each part, by any of its values. */
export interface AlertFilter {
  countries?: string[];
  topics?: string[];
  symbols?: string[];
  items?: string[];
  listed?: Listed;
  hide?: Category[];
}

/** The part of an alert, a bulletin or an edit that a filter looks at. */
export interface Filtered {
  country_codes: string[];
  topics: string[];
  symbols: string[];
  page_qid: string | null;
  wiki: string | null;
  title: string;
  category: Category | null;
}

const shares = (wanted: string[], values: (string | null)[]): boolean =>
  values.some((value) => value !== null && wanted.includes(value));

function isListed(listed: Listed, row: Filtered): boolean {
  return shares(listed.symbols, row.symbols) ||
    shares(listed.items, [row.page_qid]) ||
    shares(listed.articles, [row.wiki && `${row.wiki}:${row.title}`]) ||
    shares(listed.countries, row.country_codes) ||
    shares(listed.topics, row.topics);
}

export function passesFilter(
  { countries, topics, symbols, items, listed, hide }: AlertFilter,
  row: Filtered,
): boolean {
  return (!countries || shares(countries, row.country_codes)) &&
    (!topics || shares(topics, row.topics)) &&
    (!symbols || shares(symbols, row.symbols)) &&
    (!items || shares(items, [row.page_qid])) &&
    (!listed || isListed(listed, row)) &&
    !(hide && shares(hide, [row.category]));
}
