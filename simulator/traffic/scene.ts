import type { Source } from "../../shared/domain/addition.ts";
import { HOUR, MINUTE } from "../../shared/time/time.ts";
import { below, pick, type Random } from "../demo/random.ts";

export interface Article {
  qid: string | null;
  title: string;
  wiki: string;
  country: string | null;
  topics: string[];
}

export interface SimulatedEdit extends Article {
  time: number;
  user: string;
  comment: string;
  bytes: number;
  bot?: boolean;
  created?: boolean;
}

export interface SimulatedAddition
  extends Pick<SimulatedEdit, "wiki" | "title" | "qid" | "time"> {
  sources: Source[];
  links: string[];
}

/** Something planted in the traffic. Only `page`, `slow story`, `region` and `dispute` deserve an alert. */
export interface Label {
  kind: string;
  /** A title, or a country's code. */
  subject: string;
  from: number;
  to: number;
  /** The same for each article of a story that has several. */
  story?: string;
}

export interface Scene {
  label: Label;
  edits: SimulatedEdit[];
}

export const WIKIS = [
  "en",
  "de",
  "fr",
  "es",
  "ja",
  "ru",
  "it",
  "pt",
  "zh",
  "pl",
].map((code) => `${code}wiki`);
export const COUNTRIES =
  "US GB DE FR IN JP RU IT ES BR CA AU CN PL UA MX TR NL SE KR IL IR AR ID EG NG ZA CH NO PK GR PH TH CL CO PE KE VN NZ NP"
    .split(" ");
const TOPICS = [
  "politics",
  "war",
  "finance",
  "technology",
  "disaster",
  "energy",
];
const SUMMARIES = [
  "",
  "",
  "update",
  "typo",
  "/* History */",
  "added a source",
  "copyedit",
];

export function between(random: Random, low: number, high: number): number {
  return low + random() * (high - low);
}

export function waitFor(random: Random, mean: number): number {
  return -Math.log(1 - random()) * mean;
}

export function stranger(random: Random): string {
  return random() < 0.3
    ? `198.18.${below(random, 256)}.${below(random, 256)}`
    : `Simulated ${below(random, 1e7)}`;
}

export function anArticle(random: Random, number: number): Article {
  return {
    qid: `Q${number}`,
    title: `Simulated article ${number}`,
    wiki: pick(random, WIKIS, 3),
    country: random() < 0.6 ? pick(random, COUNTRIES, 2.5) : null,
    topics: random() < 0.3 ? [pick(random, TOPICS, 1.5)] : [],
  };
}

/** One person's visit to an article: an edit, and often a few more. */
export function visit(
  random: Random,
  article: Article,
  time: number,
  user: string,
): SimulatedEdit[] {
  const edits: SimulatedEdit[] = [];
  do {
    const bytes = Math.round(between(random, -100, 400));
    edits.push({
      ...article,
      time,
      user,
      bytes,
      comment: pick(random, SUMMARIES),
    });
    time += waitFor(random, 4 * MINUTE);
  } while (random() < 0.35);
  return edits;
}

/** What a scene is planted in. */
export interface Backdrop {
  random: Random;
  start: number;
  /** An article that nobody else edits. */
  fresh(): Article;
  /** An article of the background, of middling popularity or less. */
  existing(): Article;
  /** A country's ordinary visits a minute at `start`. */
  visitsIn(country: string): number;
}

export function sceneOf(
  kind: string,
  subject: string,
  edits: SimulatedEdit[],
): Scene {
  const times = edits.map((edit) => edit.time);
  return {
    label: { kind, subject, from: Math.min(...times), to: Math.max(...times) },
    edits,
  };
}

/** From 0.4 to 4 new editors a minute, evenly on a log scale. */
export function storyPace(random: Random): number {
  return 0.4 * 10 ** random();
}

/** Arrival times at `perMinute` for 40 to 120 minutes, and then ever more slowly. */
export function storyTimes(
  { random, start }: Backdrop,
  perMinute: number,
): number[] {
  const height = between(random, 40, 120) * MINUTE;
  const times: number[] = [];
  for (
    let after = 0;
    after < height + 2 * HOUR;
    after += waitFor(random, MINUTE / perMinute)
  ) {
    if (random() < Math.exp((height - after) / (30 * MINUTE))) {
      times.push(start + after);
    }
  }
  return times;
}
