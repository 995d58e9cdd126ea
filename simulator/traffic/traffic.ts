import { DAY, HOUR, MINUTE, SECOND } from "../../shared/time/time.ts";
import { below, pick, poisson, type Random, seeded } from "../demo/random.ts";
import {
  anArticle,
  type Article,
  between,
  COUNTRIES,
  type Label,
  type SimulatedAddition,
  type SimulatedEdit,
  stranger,
  visit,
  waitFor,
  WIKIS,
} from "./scene.ts";
import { SCENES } from "./scenes.ts";
import { additionsOf } from "./story_scenes.ts";

export interface Traffic {
  seed: number;
  days: number;
  /** Ordinary visits; each makes about 1.5 edits. */
  visitsPerMinute: number;
  articles: number;
  /** An article's visits fall with its rank to this power. */
  popularity: number;
  /** How far each country's rate swings about its mean in a day, from 0 to 1. */
  rhythm: number;
  /** The chance that a visit draws someone else to the article within minutes. */
  followers: number;
  /** How many times the usual number of stories is planted, and of things that only look like one. */
  stories?: number;
  lookAlikes?: number;
}

export const TRAFFIC_START = Date.UTC(2025, 2, 3);
const WEEKEND = 0.85;
const OFTEN_EDITED = 200_000;
const GAP_LENGTH = 5 * HOUR;

/** A country's rate relative to its mean: its own time of day, the weekend, and the day's mood. */
function paceOf({ seed, rhythm }: Traffic) {
  const moods = new Map<string, number>();
  return (country: string | null, time: number) => {
    const peak = (12 + 7 * COUNTRIES.indexOf(country ?? "") % 12) * HOUR;
    const key = `${seed} ${country} ${Math.floor(time / DAY)}`;
    const mood = moods.get(key) ??
      1 + rhythm * between(seeded(key), -0.25, 0.25);
    moods.set(key, mood);
    const weekday = new Date(time).getUTCDay() % 6 === 0 && rhythm
      ? WEEKEND
      : 1;
    return mood * weekday *
      (1 + rhythm * Math.cos(2 * Math.PI * (time - peak) / DAY));
  };
}

function rankOf(random: Random, { articles, popularity }: Traffic): number {
  const power = 1 - popularity;
  return Math.floor((1 + random() * (articles ** power - 1)) ** (1 / power));
}

/** Simulated edits in time order, with a label for everything planted among them. */
export function simulateTraffic(
  traffic: Traffic,
): { edits: SimulatedEdit[]; additions: SimulatedAddition[]; labels: Label[] } {
  const { seed, days, visitsPerMinute, articles } = traffic;
  const random = seeded(`traffic ${seed}`);
  const known = new Map<number, Article>();
  const articleAt = (rank: number): Article => {
    const article = known.get(rank) ??
      anArticle(seeded(`${seed} article ${rank}`), rank);
    if (rank < OFTEN_EDITED) known.set(rank, article);
    return article;
  };
  const pace = paceOf(traffic);
  const end = TRAFFIC_START + days * DAY;
  const edits: SimulatedEdit[] = [];
  const visits = new Map<string | null, number>();

  const most = 1 + 2 * traffic.rhythm;
  for (let minute = TRAFFIC_START; minute < end; minute += MINUTE) {
    for (let left = poisson(random, visitsPerMinute * most); left > 0; left--) {
      const article = articleAt(rankOf(random, traffic));
      if (random() * most > pace(article.country, minute)) continue;
      visits.set(article.country, (visits.get(article.country) ?? 0) + 1);
      let time = minute + below(random, MINUTE);
      do {
        const wiki = random() < 0.2 ? pick(random, WIKIS) : article.wiki;
        const user = random() < 0.5
          ? `Regular ${Math.floor(random() ** 2 * 20_000)}`
          : stranger(random);
        edits.push(...visit(random, { ...article, wiki }, time, user));
        time += waitFor(random, 20 * MINUTE);
      } while (random() < traffic.followers);
    }
  }

  const gap = TRAFFIC_START + between(random, 0.5, 0.7) * days * DAY;
  const labels: Label[] = [{
    kind: "gap",
    subject: "",
    from: gap,
    to: gap + GAP_LENGTH,
  }];
  let unused = articles;
  const planted = new Map<string, Label[]>();
  const additions: SimulatedAddition[] = [];
  const writing = seeded(`additions ${seed}`);
  for (const { role, perDay, fromDay = 0, needs = HOUR, make } of SCENES) {
    const count = Math.round(perDay * (traffic[role] ?? 1) * (days - fromDay));
    const [earliest, latest] = [TRAFFIC_START + fromDay * DAY, end - needs];
    for (let left = earliest < latest ? count : 0; left > 0;) {
      const start = between(random, earliest, latest);
      if (
        start > gap - Math.min(needs, GAP_LENGTH) && start < gap + GAP_LENGTH
      ) continue;
      const scenes = [make({
        random,
        start,
        fresh: () => anArticle(random, ++unused),
        existing: () =>
          articleAt(Math.floor(100 * (articles / 100) ** random())),
        visitsIn: (country) =>
          pace(country, start) * (visits.get(country) ?? 0) /
          (days * DAY / MINUTE) / (1 - traffic.followers),
      })].flat();
      // Two stories on one subject at once could not be told apart in scoring.
      const clashes = scenes.some(({ label }) =>
        planted.get(label.subject)?.some((other) =>
          Math.abs(other.from - label.from) <
            Math.max(DAY, needs, other.to - other.from)
        )
      );
      if (clashes) continue;
      for (const { label, edits: own } of scenes) {
        planted.set(label.subject, [
          ...planted.get(label.subject) ?? [],
          label,
        ]);
        labels.push(label);
        edits.push(...own);
      }
      if (role === "stories" && scenes[0]?.label.kind !== "region") {
        additions.push(
          ...additionsOf(
            writing,
            scenes,
            () => articleAt(rankOf(writing, traffic)),
          ),
        );
      }
      left--;
    }
  }
  for (const edit of edits) edit.time = Math.ceil(edit.time / SECOND) * SECOND;
  const isRecorded = ({ time }: { time: number }) =>
    time < end && (time < gap || time >= gap + GAP_LENGTH);
  return {
    edits: edits.filter(isRecorded).sort((a, b) => a.time - b.time),
    additions: additions.filter(isRecorded),
    labels,
  };
}
