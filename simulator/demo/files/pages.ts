import { DAY } from "../../../shared/time/time.ts";
import { ARTICLES, MINOR_ARTICLES } from "../catalogue.ts";
import { POPULATION } from "../population.ts";
import { below, pick, seeded, shuffled } from "../random.ts";
import type { DemoCalendar } from "../calendar.ts";

/** The kind of article that everything links to and nobody watches. The demo's stream never edits them. */
const MUCH_LINKED =
  `Geographic coordinate system, Time zone, Population density, Postal code, Binomial nomenclature,
  Digital object identifier, Daylight saving time, Census, Administrative division, Record label,
  Music genre, Unincorporated area, Sea level, Telephone numbering plan, Type species, Endemism,
  Midfielder, Alma mater, Tributary, Drainage basin, Civil parish, Wingspan, Track gauge,
  Voivodeship, Hamlet (place), Extended play, Conservation status, Runway, Displacement (ship), Genus`
    .split(/,\s+/);

const QUIET_PAGES = 500;
const YEAR = 365 * DAY;

/** An XML dump of a small English Wikipedia, made a week ago. */
export function pagesDump({ seed, now }: DemoCalendar): string {
  const random = seeded(`${seed} pages`);
  const edited = new Set(POPULATION.map(({ subject }) => subject));
  const quiet = shuffled(
    random,
    MINOR_ARTICLES.filter((subject) => !edited.has(subject)),
  );
  const lively = new Set(ARTICLES.map(({ pages }) => pages[0]!.title));
  const titles = [
    ...MUCH_LINKED,
    ...shuffled(random, [
      ...lively,
      ...quiet.slice(0, QUIET_PAGES).map(({ pages }) => pages[0]!.title),
    ]),
  ];
  const pages = titles.map((title, index) => {
    const age = 7 * DAY +
      (lively.has(title) ? random() * 60 * DAY : random() ** 1.5 * 9 * YEAR);
    const links = Array.from(
      { length: 5 + below(random, 30) },
      () => `[[${pick(random, titles, 3)}]]`,
    );
    const text = (content: string) => content.replaceAll("&", "&amp;");
    return `<page><title>${text(title)}</title><ns>0</ns><id>${index + 1}</id>
      <revision><id>${index + 1}</id>
        <timestamp>${
      new Date(now - age).toISOString().slice(0, 19)
    }Z</timestamp>
        <text>Simulated. ${text(links.join(" "))}</text>
      </revision></page>\n`;
  });
  return `<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.11/" version="0.11">
    <siteinfo><dbname>enwiki</dbname><case>first-letter</case></siteinfo>
    ${pages.join("")}</mediawiki>\n`;
}
