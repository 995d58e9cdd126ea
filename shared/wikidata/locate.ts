import {
  countryCodeAt,
  countryCodeOfItem,
  itemOfCountry,
} from "../domain/countries.ts";
import { geohashOf, PENDING, type Placement } from "../domain/placement.ts";
import { countriesInTitle, namesYear } from "./title_countries.ts";
import type { Page } from "../domain/wikis.ts";
import { heirOf } from "./former_states.ts";
import {
  hasClass,
  hasPlace,
  type Item,
  PLACE_PROPERTIES,
  type PlaceProperty,
} from "./item.ts";

/** Gives an item, or null if it does not exist. Rejects when Wikidata has not answered. */
export type GetItem = (qid: string) => Promise<Item | null>;

const CONFIDENCE = {
  self: 100,
  P17: 100,
  P131_chain: 80,
  P27: 75,
  P159: 70,
  P276: 65,
  P495: 60,
  P625: 55,
  title: 40,
};
const FORMER_STATE_CONFIDENCE = 50;

type Method = keyof typeof CONFIDENCE;

/** More values than this, as for the euro or a world war, mean no country. */
const MAX_VALUES = 6;
const MAX_LEVELS = 4;

/** The properties whose values are states rather than places within one. */
const STATE_PROPERTIES: PlaceProperty[] = ["P17", "P27", "P495"];

/** Classes whose coordinates are only the middle of something that spans borders. */
const BORDERLESS = new Set([
  "Q5107", // continent
  "Q855697", // subcontinent
  "Q2418896", // part of the world
  "Q82794", // region
  "Q9430", // ocean
  "Q165", // sea
  "Q34770", // language
  "Q1288568", // modern language
  "Q146591", // circle of latitude
  "Q32099", // meridian
]);

interface Found {
  codes: string[];
  method: Method;
  confidence?: number;
}

function countryCodes(qids: string[] = []): string[] {
  return qids.length > MAX_VALUES
    ? []
    : qids.flatMap((qid) => countryCodeOfItem(qid) ?? []);
}

/** The countries of places: each is one, or names one, or lies within another place. */
async function countriesOfPlaces(
  places: string[],
  getItem: GetItem,
  visited: string[],
): Promise<string[]> {
  if (visited.length > MAX_LEVELS || places.length > MAX_VALUES) return [];
  const found = await Promise.all(places.map(async (qid) => {
    const code = countryCodeOfItem(qid);
    if (code) return [code];
    const place = visited.includes(qid) || heirOf(qid) === null
      ? null
      : await getItem(qid);
    if (!place) return [];
    const own = countryCodes(place.values.P17);
    if (own.length > 0 || (place.values.P17?.length ?? 0) > MAX_VALUES) {
      return own;
    }
    return await countriesOfPlaces(place.values.P131 ?? [], getItem, [
      ...visited,
      qid,
    ]);
  }));
  return found.flat();
}

/** The last resort, since a former state's land may lie in another country today. */
async function byFormerState(
  item: Item,
  getItem: GetItem,
): Promise<Found | null> {
  for (const method of ["P17", "P27", "P495"] as const) {
    const heirs = await Promise.all(
      (item.values[method] ?? []).map(async (qid) => {
        const heir = heirOf(qid);
        if (heir !== undefined) return heir ?? [];
        const named = countryCodes((await getItem(qid))?.values.P17);
        return named.length === 1 ? named : [];
      }),
    );
    const codes = heirs.flat();
    if (codes.length > 0) {
      return { codes, method, confidence: FORMER_STATE_CONFIDENCE };
    }
  }
  return null;
}

async function findCountries(
  item: Item,
  getItem: GetItem,
): Promise<Found | null> {
  const self = countryCodeOfItem(item.id);
  if (self) return { codes: [self], method: "self" };

  for (const property of PLACE_PROPERTIES) {
    const values = item.values[property] ?? [];
    if (values.length > MAX_VALUES) return null;
    const codes = STATE_PROPERTIES.includes(property)
      ? countryCodes(values)
      : await countriesOfPlaces(values, getItem, [item.id]);
    if (codes.length > 0) {
      return { codes, method: property === "P131" ? "P131_chain" : property };
    }
  }

  const pinned = !item.stateless && heirOf(item.id) !== null &&
    !item.values.P31?.some((qid) => BORDERLESS.has(qid));
  const code = pinned && item.point &&
    countryCodeAt(item.point.lat, item.point.lon);
  return code
    ? { codes: [code], method: "P625" }
    : await byFormerState(item, getItem);
}

type Countries = Pick<
  Placement,
  | "page_country_qid"
  | "page_country_code"
  | "page_country_codes"
  | "geo_method"
  | "geo_confidence"
>;

const NO_COUNTRY: Countries = {
  page_country_qid: null,
  page_country_code: null,
  page_country_codes: [],
  geo_method: null,
  geo_confidence: null,
};

function inCountries(found: Found | null): Countries {
  const codes = [...new Set(found?.codes)];
  const [main] = codes;
  if (!found || !main || codes.length > MAX_VALUES) return NO_COUNTRY;
  return {
    page_country_qid: itemOfCountry(main),
    page_country_code: main,
    page_country_codes: codes,
    geo_method: found.method,
    geo_confidence: found.confidence ?? CONFIDENCE[found.method],
  };
}

/** Where an item belongs. `getItem` is asked for the places that it points to. */
export async function placeItem(
  item: Item,
  getItem: GetItem,
): Promise<Placement> {
  const found = await findCountries(item, getItem);
  const { point } = item;
  if (found && found.codes.length > 1) {
    // The order of statements means nothing: the country at the item's
    // coordinates comes first, and the rest follow alphabetically.
    const under = point && countryCodeAt(point.lat, point.lon);
    found.codes.sort().sort((a, b) =>
      Number(b === under) - Number(a === under)
    );
  }
  return {
    lookup: "done",
    page_qid: item.id,
    ...inCountries(found),
    page_lat: point?.lat ?? null,
    page_lon: point?.lon ?? null,
    page_geohash: point && geohashOf(point.lat, point.lon),
    page_facts: null,
  };
}

/** A provisional place for an article that Wikidata has given no item for. */
export function placeByTitle(
  page: Page,
  lookup: "pending" | "no-item",
): Placement {
  const codes = countriesInTitle(page);
  return { ...PENDING, lookup, ...inCountries({ codes, method: "title" }) };
}

/**
 * Gives a young article its title's country for as long as its item gives none. An old article
 * gets none: "Guinea pig" is about no country. `wasBare` says that it was seen without an item or
 * with an empty one.
 */
export function keepingTitleCountry(
  placement: Placement,
  page: Page,
  item: Item,
  wasBare: boolean,
): Placement {
  if (placement.page_country_code || item.stateless) return placement;
  const young = wasBare ||
    (!hasPlace(item) && (!hasClass(item) || namesYear(page.title)));
  if (!young) return placement;
  const codes = countriesInTitle(page);
  return { ...placement, ...inCountries({ codes, method: "title" }) };
}
