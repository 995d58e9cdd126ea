import { countryName } from "../../../shared/domain/countries.ts";
import { DAY } from "../../../shared/time/time.ts";
import { ARTICLES } from "../catalogue.ts";
import { PLACES } from "../catalogue/places.ts";
import { below, pick, seeded } from "../random.ts";

const EDITS = 4000;
/** The share of edits made from the article's own country, where that has a city here. */
const LOCAL_SHARE = 0.6;
/** 198.18.0.0, a range set aside for tests, which is nobody's. Each city gets 256 addresses. */
const FIRST_ADDRESS = 198 * 2 ** 24 + 18 * 2 ** 16;
const FIRST_EDIT = Date.UTC(2005, 0, 1);

const CITIES = [...PLACES.matchAll(/^([A-Z]{2}) (\S+),(\S+) \| ([^|,\n]+)/gm)]
  .map(
    ([, country = "", lat, lon, name = ""], block) => ({
      country,
      lat,
      lon,
      name: name.trim(),
      block,
    }),
  );

/** An IP2Location table of the catalogue's cities. */
export function locationTable(): string {
  return CITIES.map(({ country, lat, lon, name, block }) => {
    const first = FIRST_ADDRESS + block * 256;
    const cells = [
      first,
      first + 255,
      country,
      countryName(country),
      "-",
      name,
      lat,
      lon,
    ];
    return `"${cells.join('","')}"\n`;
  }).join("");
}

/** Three years of anonymous edits as SNAP's records, with categories for each article's kind, topic and country. */
export function anonymousEdits(seed: number): string {
  const random = seeded(`${seed} origins`);
  // A title with a year in it may be of something that had not happened yet.
  const articles = ARTICLES.filter(({ pages }) =>
    !/\d{4}/.test(pages[0]!.title)
  );
  const joined = (text: string) => text.replaceAll(" ", "_");
  return Array.from({ length: EDITS }, (_, index) => {
    const { pages, country, topic, entity } = pick(random, articles);
    const local = CITIES.filter((city) => city.country === country);
    const { block } = local.length > 0 && random() < LOCAL_SHARE
      ? pick(random, local)
      : pick(random, CITIES, 2);
    const address = `ip:198.18.${block}.${below(random, 256)}`;
    const time = new Date(FIRST_EDIT + below(random, 3 * 365 * DAY))
      .toISOString();
    const categories = [
      entity?.descriptions?.en?.value,
      topic,
      country && countryName(country),
    ];
    return `REVISION 1 ${index + 1} ${joined(pages[0]!.title)} ${
      time.slice(0, 19)
    }Z ${address} ${address}
CATEGORY ${categories.flatMap((name) => name ? joined(name) : []).join(" ")}
TEXTDATA 0\n\n`;
  }).join("");
}
