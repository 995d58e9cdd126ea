import { borders, featuresContaining } from "@rapideditor/country-coder";

type Region = typeof borders.features[number]["properties"];

/** ISO 3166-1 countries and territories, and Kosovo. Reserved codes such as EU are none. */
function isCountry(region: Region): region is Region & { iso1A2: string } {
  return region.iso1A2 !== undefined && region.isoStatus !== "excRes";
}

const COUNTRIES = borders.features.map((f) => f.properties).filter(isCountry);

export const COUNTRY_CODES: readonly string[] = COUNTRIES.map((c) => c.iso1A2)
  .sort();

const ITEM_OF_CODE = new Map<string, string>([
  ...COUNTRIES.map((c) => [c.iso1A2, c.wikidata] as const),
  // ISO's codes belong to the two kingdoms, but places name the countries within them.
  ["NL", "Q55"],
  ["DK", "Q35"],
]);

const CODE_OF_ITEM = new Map<string, string>([
  ...COUNTRIES.map((c) => [c.wikidata, c.iso1A2] as const),
  ["Q55", "NL"],
  ["Q35", "DK"],
  ["Q21", "GB"], // England
  ["Q22", "GB"], // Scotland
  ["Q25", "GB"], // Wales
  ["Q26", "GB"], // Northern Ireland
  ["Q36678", "PS"], // West Bank
  ["Q39760", "PS"], // Gaza Strip
  ["Q407199", "PS"], // Palestinian territories
]);

const CODE_OF_NUMERIC = new Map(COUNTRIES.map((c) => [c.iso1N3, c.iso1A2]));
const ENGLISH_NAMES = new Intl.DisplayNames("en", { type: "region" });
const SHORTER_NAMES: Record<string, string> = { HK: "Hong Kong", MO: "Macao" };

/** The code of the country that a Wikidata item is, if it is one today. */
export function countryCodeOfItem(qid: string): string | null {
  return CODE_OF_ITEM.get(qid) ?? null;
}

export function itemOfCountry(code: string): string | null {
  return ITEM_OF_CODE.get(code) ?? null;
}

/** The two-letter code for a three-digit one, as map files use. */
export function countryCodeOfNumeric(m49: string): string | null {
  return CODE_OF_NUMERIC.get(m49.padStart(3, "0")) ?? null;
}

/** The English name, or the code itself when it is not a country's. */
export function countryName(code: string): string {
  if (!ITEM_OF_CODE.has(code)) return code;
  return SHORTER_NAMES[code] ?? ENGLISH_NAMES.of(code) ?? code;
}

const CRIMEA = "Q7835";

/** The country at a point, coastal waters included; null on the high seas. */
export function countryCodeAt(lat: number, lon: number): string | null {
  const regions = featuresContaining([lon, lat]).map((f) => f.properties);
  // The borders follow control on the ground; our codes follow ISO 3166.
  if (regions.some((region) => region.wikidata === CRIMEA)) return "UA";
  return regions.find(isCountry)?.iso1A2 ?? null;
}
