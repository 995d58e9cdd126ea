import { DAY, floorTo, isoDay } from "../../../shared/time/time.ts";
import { type Page, pageKey } from "../../../shared/domain/wikis.ts";
import { ARTICLES, type DemoArticle } from "../catalogue.ts";
import { normal, seeded } from "../random.ts";
import { pastStories, type Story } from "../stories.ts";
import type { DemoCalendar } from "../calendar.ts";

const DAYS = 45;
/** Views a day of a wiki's typical article here; the other wikis are left out. */
const AUDIENCES: Record<string, number> = {
  enwiki: 9000,
  dewiki: 2200,
  jawiki: 2500,
  eswiki: 1800,
  frwiki: 1700,
};
const FIRST_LETTER = "A".charCodeAt(0);

/** A page's own level, a weekly wave and noise, and a story's readers, who halve every day. */
function viewsOf(page: Page, day: number, stories: Story[]): number {
  const own = seeded(`views ${pageKey(page)}`);
  const level = 0.7 * normal(own) + 0.3 * Math.sin(day / DAY + 7 * own()) +
    0.15 * normal(seeded(`${pageKey(page)} ${day}`));
  const drawn = stories.filter(({ begins }) => begins < day + DAY)
    .reduce(
      (sum, { begins }) => sum + 25 / 2 ** ((day - floorTo(begins, DAY)) / DAY),
      0,
    );
  return Math.ceil(AUDIENCES[page.wiki]! * (Math.exp(level) + drawn));
}

function rowsOf(
  subject: DemoArticle,
  days: number[],
  stories: Story[],
): string[] {
  const own = stories.filter((story) => story.subject === subject);
  return subject.pages.filter(({ wiki }) => wiki in AUDIENCES).map((page) => {
    const views = days.map((day) => viewsOf(page, day, own));
    const letters = days.map((day, index) =>
      String.fromCharCode(FIRST_LETTER + new Date(day).getUTCDate() - 1) +
      views[index]
    );
    const total = views.reduce((sum, count) => sum + count);
    const title = page.title.replaceAll(" ", "_");
    return `${page.wiki.slice(0, 2)}.wikipedia ${title} null desktop ${total} ${
      letters.join("")
    }\n`;
  });
}

/** Monthly page-view files for the last weeks up to yesterday, by the names that Wikimedia gives them. */
export function pageviewFiles(calendar: DemoCalendar): Map<string, string> {
  const today = floorTo(calendar.now, DAY);
  const stories = pastStories(calendar).filter(({ kind }) => kind === "page");
  const months = Map.groupBy(
    Array.from({ length: DAYS }, (_, index) => today - (DAYS - index) * DAY),
    (day) => isoDay(day).slice(0, 7).replace("-", ""),
  );
  return new Map([...months].map(([month, days]) => [
    `pageviews-${month}-user`,
    ARTICLES.flatMap((subject) => rowsOf(subject, days, stories)).join(""),
  ]));
}
