import { countryName } from "../../../shared/domain/countries.ts";

// Countries whose English name takes no article.
const COUNTRIES =
  "AR AT AU BE BG BR CA CH CL CN CO DE DK EG ES FI FR GH GR HU ID IE IL IN IR IT JP KE KR MA MX MY NG NO NZ PE PK PL PT RO SE SG TH VN ZA"
    .split(" ");

const YEARS = Array.from({ length: 66 }, (_, index) => 1960 + index);
const OLYMPIC_YEARS = YEARS.filter((year) => year >= 1992 && year % 4 === 0);

/** Thousands of rarely edited pages, named by two of Wikipedia's title patterns. */
export const LONG_TAIL = [
  "# overview",
  ...COUNTRIES.flatMap((code) => {
    const name = countryName(code);
    return [
      ...YEARS.map((year) => `${code} | ${year} in ${name}`),
      ...OLYMPIC_YEARS.map((year) =>
        `${code} | ${name} at the ${year} Summer Olympics`
      ),
    ];
  }),
].join("\n");

const WITH_ARTICLE = ["US", "GB", "NL"];
const ASPECTS =
  `History of, Geography of, Demographics of, Culture of, Music of, Cinema of, Languages of, Flag of,
  Outline of, Climate of, Geology of, Wildlife of, Architecture of, Coat of arms of, Tourism in,
  Education in, Religion in, Sport in, Women in, Mass media in, Public holidays in, Time in,
  Christianity in, Islam in, Transport in, Rail transport in, Agriculture in, Television in,
  Telephone numbers in, Postal codes in, Vehicle registration plates of, List of rivers of,
  List of museums in, List of universities in, List of airports in, List of mammals of,
  List of birds of, List of cities in, List of lakes of, List of mountains in, List of islands of,
  List of newspapers in, List of tallest buildings in, List of World Heritage Sites in`
    .split(/,\s+/);

/** The articles that nearly every country has. */
export const OVERVIEWS = [
  "# overview",
  ...[...WITH_ARTICLE, "RU", "UA", "TW", "SA", ...COUNTRIES].flatMap((code) => {
    const name = (WITH_ARTICLE.includes(code) ? "the " : "") +
      countryName(code);
    return ASPECTS.map((aspect) => `${code} | ${aspect} ${name}`);
  }),
].join("\n");
