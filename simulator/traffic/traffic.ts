import { DAY, HOUR, MINUTE, SECOND } from "../../shared/time/time.ts";
import { below, pick, poisson, type Random, seeded } from "../demo/random.ts";
import {
  anArticle,
  type Article,
  between,
  COUNTRIES,
  type Label,
  type SimulatedEdit,
  stranger,
  visit,
  waitFor,
  WIKIS,
} from "./scene.ts";
import { SCENES } from "./scenes.ts";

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
}

export const TRAFFIC_START = Date.UTC(2025, 2, 3);
const WEEKEND = 0.85;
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
): { edits: SimulatedEdit[]; labels: Label[] } {
  const { seed, days, visitsPerMinute, articles } = traffic;
  const random = seeded(`traffic ${seed}`);
  const articleAt = (rank: number): Article =>
    anArticle(seeded(`${seed} article ${rank}`), rank);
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
  for (const { perDay, fromDay = 0, make } of SCENES) {
    for (let left = Math.round(perDay * (days - fromDay)); left > 0;) {
      const start = between(random, TRAFFIC_START + fromDay * DAY, end - HOUR);
      if (start > gap - HOUR && start < gap + GAP_LENGTH) continue;
      const { label, edits: own } = make({
        random,
        start,
        fresh: () => anArticle(random, ++unused),
        existing: () =>
          articleAt(Math.floor(100 * (articles / 100) ** random())),
        visitsIn: (country) =>
          pace(country, start) * (visits.get(country) ?? 0) /
          (days * DAY / MINUTE) / (1 - traffic.followers),
      });
      // Two stories on one subject at once could not be told apart in scoring.
      const clashes = labels.some((other) =>
        other.subject === label.subject &&
        Math.abs(other.from - label.from) < DAY
      );
      if (clashes) continue;
      labels.push(label);
      edits.push(...own);
      left--;
    }
  }
  for (const edit of edits) edit.time = Math.ceil(edit.time / SECOND) * SECOND;
  return {
    edits: edits.filter(({ time }) =>
      time < end && (time < gap || time >= gap + GAP_LENGTH)
    )
      .sort((a, b) => a.time - b.time),
    labels,
  };
}
