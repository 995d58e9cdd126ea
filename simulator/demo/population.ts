// How often people come to each article. The edits and the older counts both follow from this,
// which is what keeps the past and the present at one level.
import { DAY } from "../../shared/time/time.ts";
import {
  ARTICLES,
  type DemoArticle,
  MINOR_ARTICLES,
  OVERVIEW_ARTICLES,
} from "./catalogue.ts";
import { normal, type Random, seeded } from "./random.ts";

export interface Resident {
  subject: DemoArticle;
  visitsAnHour: number;
}

// Every busy pair of a country and a topic costs a row for each hour of the history.
const BUSY_IN_TOPICS = new Set(
  "US GB DE JP CN UA IR".split(" "),
);
const BUSY = new Set(OVERVIEW_ARTICLES.map(({ country }) => country));
/**
 * Visits an hour. The detector has no earlier edits to learn a page's level from,
 * and would take a busier page for a story in the first of the kept hours.
 */
const PACE = { busy: 0.7, overview: 0.52, minor: 0.5, quiet: 0.06 };
const MOST_EDITS_A_VISIT = 5;
const MOOD_SPREAD = 0.1;
const MOST_BUZZ = 2.5;
export const HIGHEST_MOOD = Math.exp(MOOD_SPREAD * MOST_BUZZ);

function paceOf({ country, topic }: DemoArticle): number {
  const isBusy = !country || (topic ? BUSY_IN_TOPICS : BUSY).has(country);
  return isBusy ? PACE.busy : PACE.quiet;
}

export const POPULATION: readonly Resident[] = [
  ...ARTICLES.map((subject) => ({ subject, visitsAnHour: paceOf(subject) })),
  ...OVERVIEW_ARTICLES.map((subject) => ({
    subject,
    visitsAnHour: PACE.overview,
  })),
  ...MINOR_ARTICLES.filter((_, index) => index % 3 === 0).map((subject) => ({
    subject,
    visitsAnHour: PACE.minor,
  })),
];

/** How much a country draws editors on the UTC day of `time`, in standard deviations. */
export function buzz(
  seed: number,
  country: string | null,
  time: number,
): number {
  const draw = normal(seeded(`${seed} ${country} ${Math.floor(time / DAY)}`));
  return Math.max(-MOST_BUZZ, Math.min(draw, MOST_BUZZ));
}

/** `buzz` as a factor on the country's rate of visits. */
export function mood(
  seed: number,
  country: string | null,
  time: number,
): number {
  return Math.exp(MOOD_SPREAD * buzz(seed, country, time));
}

export function editsOfVisit(random: Random): number {
  let edits = 1;
  while (edits < MOST_EDITS_A_VISIT && random() < 0.5) edits++;
  return edits;
}
