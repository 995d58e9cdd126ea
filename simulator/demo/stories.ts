// When attention surges, and on what. Every story is about something invented.
import {
  DAY,
  floorTo,
  HOUR,
  MINUTE,
  SECOND,
  type Span,
} from "../../shared/time/time.ts";
import { OVERVIEW_ARTICLES } from "./catalogue.ts";
import {
  EARTHQUAKE_ARTICLES,
  FIRMS,
  FIRMS_AND_PRODUCTS,
  type InventedArticle,
  titled,
  TOWN_AFFAIRS,
} from "./fiction/subjects.ts";
import { below, pick, seeded, shuffled } from "./random.ts";
import { type DemoCalendar, isWithin } from "./calendar.ts";

export interface Story {
  /** A `region` story spreads over the articles of its subject's country. */
  kind: "page" | "building" | "region" | "dispute";
  subject: InventedArticle;
  begins: number;
  /** Makes it unfold alike whenever it begins. */
  seed?: string;
  /** Which lead of its script opens it, counting round, with a source. By default any, and now and then without one. */
  lead?: number;
  /** A few people in one language. Old stories are small, since storing and reading them delays the start. */
  isSmall?: boolean;
  /** The story creates its article under this title, and later renames and protects it. */
  firstTitle?: string;
}

/** A building story lasts longer, and is over before the live stream begins. */
export const LONGEST_STORY = 2 * HOUR;
const FIRST_LIVE_AFTER = 15 * SECOND;
const LIVE_EVERY = 4 * MINUTE;
const LIVE_KINDS = ["page", "region", "page", "dispute", "page"] as const;
const PAST_EVERY = 4 * DAY;

const NEWSWORTHY = [...TOWN_AFFAIRS, ...FIRMS_AND_PRODUCTS];

/** The countries with articles enough to surge as a whole. */
const LARGE = new Set(OVERVIEW_ARTICLES.map(({ country }) => country));

const AROUND_EARTHQUAKE = EARTHQUAKE_ARTICLES.slice(1);

/**
 * The stories of the last days, by minutes before now. Those of the last hour are still open. None
 * lies between the kept edits and the midnight before them, where its edits would be counted twice.
 */
const RECENT = ([
  [9, "page", "Example 900"],
  [15, "page", "Placeholder-on-Sea Rovers F.C."],
  [21, "dispute", "Samplepur Dam"],
  [24, "page", "Port of Santa Exampla"],
  [27, "page", "Santa Exampla"],
  [30, "page", "Santa Exampla earthquake", "Earthquake near Santa Exampla"],
  [38, "page", "Siege of Examplivka"],
  [45, "region", "Economy of Villa Example"],
  [52, "page", "Last Train to Saint-Exemple"],
  [57, "page", "Bank of Samplehama"],
  [3 * 60, "page", "Placeholder Semiconductor"],
  [5 * 60, "page", "Wadi Example Refinery"],
  [7 * 60, "dispute", "Siege of Samplecheon"],
  [7.6 * 60, "building", "New Sampleton fever outbreak"],
  [39 * 60, "page", "Sample Petroleum"],
  [53 * 60, "region", "Parliament of Examplestadt"],
  [77 * 60, "page", "Example Aerospace"],
] as const).map(([minutes, kind, title, firstTitle], index) => ({
  ago: Math.round(minutes * MINUTE),
  kind,
  subject: titled(title),
  seed: title,
  lead: index,
  isSmall: AROUND_EARTHQUAKE.includes(titled(title)),
  firstTitle,
}));

const FIRST_LIVE = titled("Exampleabad Dam");

/** An event study needs eight alerts of one country or topic, and a firm needs precedents, so these come round in turn. */
const THEMES: InventedArticle[][] = [
  TOWN_AFFAIRS.filter(({ country }) => country === "US"),
  NEWSWORTHY,
  TOWN_AFFAIRS.filter(({ topic }) => topic === "war"),
  TOWN_AFFAIRS.filter(({ topic }) => topic === "energy"),
  [...FIRMS, ...FIRMS[0]!.products],
];

/** The stories that began before the live stream, oldest first. */
export function pastStories({ seed, begins, now, gap }: DemoCalendar): Story[] {
  const stories: Story[] = [];
  const first = floorTo(begins + 14 * DAY, PAST_EVERY);
  for (
    let day = first;
    day + DAY <= gap.from - LONGEST_STORY;
    day += PAST_EVERY
  ) {
    const random = seeded(`${seed} story ${day}`);
    const theme = THEMES[day / PAST_EVERY % THEMES.length]!;
    stories.push({
      kind: random() < 0.12 ? "dispute" : "page",
      subject: pick(random, theme),
      isSmall: true,
      begins: day + below(random, DAY),
    });
  }
  return stories.concat(
    RECENT.map(({ ago, ...story }) => ({ ...story, begins: now - ago }))
      .reverse(),
  );
}

/** The stories that begin within a period, of the endless series that starts at `from`. */
export function liveStories(
  seed: number,
  from: number,
  period: Span,
): Story[] {
  const taken = [FIRST_LIVE, ...RECENT.map(({ subject }) => subject)];
  const others = NEWSWORTHY.filter((subject) => !taken.includes(subject));
  const articles = [FIRST_LIVE, ...shuffled(seeded(`${seed} live`), others)];
  const regional = articles.filter(({ country, topic }) =>
    topic && LARGE.has(country)
  )
    .reverse();
  const stories: Story[] = [];
  const first = from + FIRST_LIVE_AFTER;
  for (
    let index = Math.max(0, Math.floor((period.from - first) / LIVE_EVERY));
    first + index * LIVE_EVERY < period.to;
    index++
  ) {
    const kind = LIVE_KINDS[index % LIVE_KINDS.length]!;
    const choices = kind === "region" ? regional : articles;
    const subject = choices[index % choices.length]!;
    stories.push({ kind, subject, begins: first + index * LIVE_EVERY });
  }
  return stories.filter(({ begins }) => isWithin(begins, period));
}
