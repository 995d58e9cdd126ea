import { COUNTRY_CODES } from "../domain/countries.ts";
import { outermost, PhraseIndex, tokenize } from "../text/tokens.ts";
import { languageOfWiki, type Page } from "../domain/wikis.ts";

/** Reads `CC name, name; CC name`. The code `--` marks a phrase that only looks like a country. */
function namesIn(list: string): [code: string, name: string][] {
  return list.split(";").flatMap((entry) => {
    const code = entry.trim().slice(0, 2);
    return entry.trim().slice(3).split(",").map((
      name,
    ): [string, string] => [code, name]);
  });
}

/** What Wikipedia's titles say where `Intl` says otherwise. Used in every language. */
const OTHER_NAMES = namesIn(`
  AG Antigua and Barbuda; BA Bosnia and Herzegovina; CD Democratic Republic of the Congo, DR Congo;
  CG Republic of the Congo; CI Ivory Coast; CZ Czech Republic; GB Northern Ireland, Great Britain,
  England, Scotland, Wales; HK Hong Kong; KN Saint Kitts and Nevis; LC Saint Lucia; MM Myanmar;
  MO Macau; PS Palestine, Gaza, West Bank; TL East Timor; TR Turkey; TT Trinidad and Tobago;
  US New Mexico, New Jersey, New England, Nuevo México, Nueva Jersey, Nouveau-Mexique, Nuovo Messico,
  Novo México, США; AU New South Wales; CN Inner Mongolia; RU Россия, Росія;
  -- guinea pig, New Guinea, Panama Papers, Prince of Wales, Princess of Wales`);

/** English adjectives, as in "2031 Peruvian general election". */
const ADJECTIVES = namesIn(`
  AF Afghan; AL Albanian; AM Armenian; AO Angolan; AR Argentine; AT Austrian; AU Australian;
  AZ Azerbaijani; BA Bosnian; BD Bangladeshi; BE Belgian; BF Burkinabé; BG Bulgarian; BH Bahraini;
  BO Bolivian; BR Brazilian; BY Belarusian; CA Canadian; CH Swiss; CI Ivorian; CL Chilean;
  CM Cameroonian; CN Chinese; CO Colombian; CR Costa Rican; CU Cuban; CY Cypriot; CZ Czech;
  DE German; DK Danish; DZ Algerian; EC Ecuadorian; EE Estonian; EG Egyptian; ER Eritrean;
  ES Spanish; ET Ethiopian; FI Finnish; FR French; GA Gabonese; GB British, Scottish, Welsh;
  GE Georgian; GH Ghanaian; GN Guinean; GR Greek; GT Guatemalan; HN Honduran; HR Croatian;
  HT Haitian; HU Hungarian; ID Indonesian; IE Irish; IL Israeli; IN Indian; IQ Iraqi; IR Iranian;
  IS Icelandic; IT Italian; JM Jamaican; JO Jordanian; JP Japanese; KE Kenyan; KG Kyrgyz;
  KH Cambodian; KP North Korean; KR South Korean; KW Kuwaiti; KZ Kazakh; LB Lebanese;
  LK Sri Lankan; LR Liberian; LT Lithuanian; LV Latvian; LY Libyan; MA Moroccan; MD Moldovan;
  ME Montenegrin; MG Malagasy; MK Macedonian; ML Malian; MN Mongolian; MT Maltese; MW Malawian;
  MX Mexican; MY Malaysian; MZ Mozambican; NA Namibian; NE Nigerien; NG Nigerian; NI Nicaraguan;
  NL Dutch; NO Norwegian; NP Nepalese; PA Panamanian; PE Peruvian; PG Papua New Guinean;
  PH Philippine; PK Pakistani; PL Polish; PS Palestinian; PT Portuguese; PY Paraguayan; QA Qatari;
  RO Romanian; RS Serbian; RU Russian; RW Rwandan; SA Saudi; SD Sudanese; SE Swedish;
  SG Singaporean; SI Slovenian; SK Slovak; SN Senegalese; SO Somali; SS South Sudanese;
  SV Salvadoran; SY Syrian; TD Chadian; TH Thai; TN Tunisian; TR Turkish; TW Taiwanese;
  TZ Tanzanian; UA Ukrainian; UG Ugandan; UY Uruguayan; UZ Uzbek; VE Venezuelan; VN Vietnamese;
  YE Yemeni; ZA South African; ZM Zambian; ZW Zimbabwean; -- Indian Ocean, Indian Wells`);

/** Countries whose name is also a person's or a common word, in several languages. */
const ALSO_A_NAME = new Set([
  "CU",
  "DM",
  "GE",
  "IL",
  "JE",
  "JO",
  "ML",
  "RE",
  "TD",
  "TG",
]);

/** Case endings, for languages in which "in Japan" changes the name. */
const ENDINGS: Record<string, string[]> = {
  ru: ["а", "е", "и", "у", "ы", "ю", "я", "ей", "ем", "ой", "ом"],
  uk: ["а", "и", "і", "ї", "у", "ю", "ею", "єю", "ом", "ою"],
  pl: ["a", "i", "u", "y", "ą", "ę", "ie", "ach"],
};

interface Naming {
  code: string;
  /** Counts only in the title of an event, which a year gives away. */
  needsYear: boolean;
}

function localNames(language: string): [code: string, name: string][] {
  if (!/^[a-z]{2,3}$/.test(language)) return [];
  const locales = language === "zh" ? ["zh-Hans", "zh-Hant"] : [language];
  return Intl.DisplayNames.supportedLocalesOf(locales).flatMap((locale) => {
    const names = new Intl.DisplayNames(locale, {
      type: "region",
      fallback: "none",
    });
    return COUNTRY_CODES.map((
      code,
    ): [string, string] => [code, names.of(code) ?? ""]);
  });
}

function buildIndex(language: string): PhraseIndex<Naming> {
  const index = new PhraseIndex<Naming>();
  for (const [code, name] of [...localNames(language), ...OTHER_NAMES]) {
    const naming = { code, needsYear: false };
    index.add(name, naming);
    const stem = name.replace(/[aяаь]$/, "");
    if (stem.length < 4) continue;
    for (const ending of ENDINGS[language] ?? []) {
      index.add(stem + ending, naming);
    }
  }
  if (language === "en") {
    for (const [code, name] of ADJECTIVES) {
      index.add(name, { code, needsYear: true });
    }
  }
  return index;
}

const indexes = new Map<string, PhraseIndex<Naming>>();

/** Whether a title holds a year outside its brackets, as an event's does. */
export function namesYear(title: string): boolean {
  return /(?<!\d)(1[89]|20)\d\d(?!\d)/.test(title.replace(/\s*\(.*\)$/, ""));
}

/** The countries that an article's title names, in its own language, in order of appearance. */
export function countriesInTitle({ wiki, title }: Page): string[] {
  const language = languageOfWiki(wiki);
  const index = indexes.get(language) ?? buildIndex(language);
  indexes.set(language, index);

  const tokens = tokenize(title);
  const name = title.replace(/\s*\(.*\)$/, "");
  const hasYear = namesYear(title);
  const couldBePerson = /^\p{Lu}[\p{L}.'’-]*,?( \p{Lu}[\p{L}.'’-]*)+$/u.test(
    name,
  );
  const codes = outermost(index.find(tokens))
    .map((match) => match.value)
    .filter(({ code, needsYear }) =>
      code !== "--" && (hasYear || !needsYear) &&
      !(couldBePerson && ALSO_A_NAME.has(code))
    )
    .map(({ code }) => code);
  return [...new Set(codes)];
}
