// Regions of the world: those of the UN's M49 standard, and two that people also ask for.

const codes = (text: string): string[] => text.split(" ");

/** M49's smallest regions. It lists neither Taiwan nor Kosovo; they go with their neighbours. */
const SMALLEST = {
  "northern-africa": codes("DZ EG EH LY MA SD TN"),
  "eastern-africa": codes(
    "BI DJ ER ET IO KE KM MG MU MW MZ RE RW SC SO SS TF TZ UG YT ZM ZW",
  ),
  "middle-africa": codes("AO CD CF CG CM GA GQ ST TD"),
  "southern-africa": codes("BW LS NA SZ ZA"),
  "western-africa": codes("BF BJ CI CV GH GM GN GW LR ML MR NE NG SH SL SN TG"),
  "northern-america": codes("BM CA GL PM US"),
  "caribbean": codes(
    "AG AI AW BB BL BQ BS CU CW DM DO GD GP HT JM KN KY LC MF MQ MS PR SX TC TT VC VG VI",
  ),
  "central-america": codes("BZ CR GT HN MX NI PA SV"),
  "south-america": codes("AR BO BR BV CL CO EC FK GF GS GY PE PY SR UY VE"),
  "central-asia": codes("KG KZ TJ TM UZ"),
  "eastern-asia": codes("CN HK JP KP KR MN MO TW"),
  "south-eastern-asia": codes("BN ID KH LA MM MY PH SG TH TL VN"),
  "southern-asia": codes("AF BD BT IN IR LK MV NP PK"),
  "western-asia": codes(
    "AE AM AZ BH CY GE IL IQ JO KW LB OM PS QA SA SY TR YE",
  ),
  "eastern-europe": codes("BG BY CZ HU MD PL RO RU SK UA"),
  "northern-europe": codes("AX DK EE FI FO GB GG IE IM IS JE LT LV NO SE SJ"),
  "southern-europe": codes(
    "AD AL BA ES GI GR HR IT ME MK MT PT RS SI SM VA XK",
  ),
  "western-europe": codes("AT BE CH DE FR LI LU MC NL"),
  "australia-and-new-zealand": codes("AU CC CX HM NF NZ"),
  "melanesia": codes("FJ NC PG SB VU"),
  "micronesia": codes("FM GU KI MH MP NR PW UM"),
  "polynesia": codes("AS CK NU PF PN TK TO TV WF WS"),
};

const joined = (...parts: (keyof typeof SMALLEST)[]): string[] =>
  parts.flatMap((part) => SMALLEST[part]).sort();

const SUB_SAHARAN = [
  "eastern-africa",
  "middle-africa",
  "southern-africa",
  "western-africa",
] as const;
const LATIN = ["caribbean", "central-america", "south-america"] as const;

const COUNTRIES_OF_REGION = new Map(Object.entries({
  ...SMALLEST,
  "sub-saharan-africa": joined(...SUB_SAHARAN),
  "latin-america-and-the-caribbean": joined(...LATIN),
  "africa": joined("northern-africa", ...SUB_SAHARAN),
  "americas": joined("northern-america", ...LATIN),
  "asia": joined(
    "central-asia",
    "eastern-asia",
    "south-eastern-asia",
    "southern-asia",
    "western-asia",
  ),
  "europe": joined(
    "eastern-europe",
    "northern-europe",
    "southern-europe",
    "western-europe",
  ),
  "oceania": joined(
    "australia-and-new-zealand",
    "melanesia",
    "micronesia",
    "polynesia",
  ),
  // Western Asia without the Caucasus, and with Egypt and Iran.
  "middle-east": codes("AE BH CY EG IL IQ IR JO KW LB OM PS QA SA SY TR YE"),
  "eu": codes(
    "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK",
  ),
}));

/** The key of every region, in alphabetical order. */
export const REGIONS: readonly string[] = [...COUNTRIES_OF_REGION.keys()]
  .sort();

/** The key of the region that a user writes as `middle-east` or "Middle East"; null for other text. */
export function regionNamed(name: string): string | null {
  const key = name.trim().toLowerCase().replaceAll(/[\s_]+/g, "-");
  if (key === "european-union") return "eu";
  return COUNTRIES_OF_REGION.has(key) ? key : null;
}

/** The English name: "Middle East". */
export function regionName(key: string): string {
  if (key === "eu") return "European Union";
  return key.replace("south-eastern", "south_eastern").split("-")
    .map((word) =>
      ["and", "the"].includes(word)
        ? word
        : word.charAt(0).toUpperCase() + word.slice(1)
    ).join(" ").replace("_", "-").replace("Sub ", "Sub-");
}

/** The codes of a region's countries; none for an unknown key. */
export function countriesOfRegion(key: string): readonly string[] {
  return COUNTRIES_OF_REGION.get(key) ?? [];
}

/**
 * Countries and regions as one list of codes. Undefined means the whole world:
 * neither was given, or `*` is among the countries.
 */
export function countriesIn(
  { country, region }: { country?: string[]; region?: string[] },
): string[] | undefined {
  if (!country && !region || country?.includes("*")) return undefined;
  const members = (region ?? []).flatMap(countriesOfRegion);
  return [...new Set([...country ?? [], ...members])];
}
