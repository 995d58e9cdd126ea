// When attention surges, and on what. A story is only a burst of edits: none says what happened.
import {
  DAY,
  floorTo,
  HOUR,
  MINUTE,
  SECOND,
  type Span,
} from "../../shared/time/time.ts";
import { ARTICLES, type DemoArticle, OVERVIEW_ARTICLES } from "./catalogue.ts";
import { below, pick, seeded, shuffled } from "./random.ts";
import { type DemoCalendar, isWithin } from "./calendar.ts";

export interface Story {
  /** A `region` story spreads over the articles of its subject's country. */
  kind: "page" | "region" | "dispute";
  subject: DemoArticle;
  begins: number;
}

export const LONGEST_STORY = 2 * HOUR;
const FIRST_LIVE_AFTER = 15 * SECOND;
const LIVE_EVERY = 4 * MINUTE;
const LIVE_KINDS = ["page", "region", "page", "dispute", "page"] as const;
const PAST_EVERY = 4 * DAY;

// No story is about a person, so that none can be read as news of one.
const NEWSWORTHY = ARTICLES.filter((s) => s.topic && s.country && !s.isPerson);

/** The countries with articles enough to surge as a whole. */
const LARGE = new Set(OVERVIEW_ARTICLES.map(({ country }) => country));

function titled(title: string): DemoArticle {
  const subject = ARTICLES.find(({ pages }) => pages[0]?.title === title);
  if (!subject) throw new Error(`The demo catalogue has no "${title}"`);
  return subject;
}

/**
 * The stories of the last days, by minutes before now. The first five are still open. None lies
 * between the kept edits and the midnight before them, where its edits would be counted twice.
 */
const RECENT = ([
  [12, "page", "Bank of Japan"],
  [25, "dispute", "Grand Ethiopian Renaissance Dam"],
  [35, "page", "Russo-Ukrainian War"],
  [45, "region", "Economy of Argentina"],
  [55, "page", "Sudanese civil war (2023–present)"],
  [3 * 60, "page", "Samsung Electronics"],
  [5 * 60, "page", "Verkhovna Rada"],
  [7 * 60, "dispute", "Korean War"],
  [39 * 60, "page", "Saudi Aramco"],
  [53 * 60, "region", "2025 German federal election"],
  [77 * 60, "page", "Federal Reserve"],
] as const).map(([minutes, kind, title]) => ({
  ago: minutes * MINUTE,
  kind,
  subject: titled(title),
}));

const FIRST_LIVE = titled("Bushehr Nuclear Power Plant");

/** An event study needs eight alerts of one country or topic, so these come round in turn. */
const THEMES: ((subject: DemoArticle) => boolean)[] = [
  ({ country }) => country === "US",
  () => true,
  ({ topic }) => topic === "war",
  ({ topic }) => topic === "energy",
  () => true,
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
      subject: pick(random, NEWSWORTHY.filter(theme)),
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
  const regional = articles.filter(({ country }) => LARGE.has(country))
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
