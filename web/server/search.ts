import {
  type FoundCompany,
  searchCompanies,
} from "../../db/companies/name_search.ts";
import type { BusySubject } from "../../db/counts/trending.ts";
import {
  type FoundArticle,
  searchArticles,
} from "../../db/edits/article_search.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import { COUNTRY_CODES, countryName } from "../../shared/domain/countries.ts";
import { regionName, REGIONS } from "../../shared/domain/regions.ts";
import { unaccented } from "../../shared/text/accents.ts";
import { readTrendingQuickly } from "../../signals/trending.ts";
import { briefCache } from "./brief_cache.ts";

const [MOST_ARTICLES, MOST_OTHERS] = [50, 8];

export type Suggestion = Omit<BusySubject, "earlier_editors" | "server_url">;

export interface Found {
  search: string;
  found: FoundArticle[];
  companies: FoundCompany[];
  places: { name: string; href: string }[];
}

export type Search = Found | { search?: undefined; rising: Suggestion[] };

/** What people type for a country, where it is no part of the name that we show. */
const OTHER_NAMES: Record<string, string> = {
  US: "USA America",
  GB: "UK Great Britain",
  TR: "Turkey",
  AE: "UAE",
  CZ: "Czech Republic",
  CI: "Ivory Coast",
  NL: "Holland",
};

const PLACES = [
  ...COUNTRY_CODES.map((
    code,
  ) => [code, countryName(code), `/countries/${code}`]),
  ...REGIONS.map((key) => [key, regionName(key), `/countries?region=${key}`]),
].map(([key = "", name = "", href = ""]) => ({
  key: key.toLowerCase(),
  name,
  href,
  words: unaccented(` ${name} ${OTHER_NAMES[key] ?? ""}`).replaceAll("-", " "),
}));

function searchPlaces(text: string): Found["places"] {
  const plain = unaccented(text);
  return PLACES.filter(({ key, words }) =>
    key === plain || words.includes(` ${plain.replaceAll("-", " ")}`)
  ).sort((a, b) =>
    Number(b.key === plain) - Number(a.key === plain) ||
    a.name.length - b.name.length
  ).slice(0, MOST_OTHERS).map(({ name, href }) => ({ name, href }));
}

const remembered = briefCache(1);

/** Articles, companies and places that match, or without a search the articles rising fastest. */
export async function loadSearch(
  sql: Sql,
  asked?: string,
  wiki?: string,
): Promise<Search> {
  const search = asked?.trim();
  if (!search) {
    const read = () => readTrendingQuickly(sql, { window: "1h", limit: 20 });
    return { rising: await remembered(sql, "rising", read) };
  }
  const [found, companies] = await Promise.all([
    searchArticles(sql, { search, wiki, limit: MOST_ARTICLES }),
    searchCompanies(sql, search, MOST_OTHERS),
  ]);
  return { search, found, companies, places: searchPlaces(search) };
}
