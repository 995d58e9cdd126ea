import { type ScopedAlert, scopeOf } from "../db/additions/alert_scope.ts";
import { readAlertAdditions } from "../db/additions/reads.ts";
import { type NewsCoverage, newsCoverage } from "../db/feeds/news.ts";
import { type Candidate, readCandidates } from "../db/feeds/news_candidates.ts";
import type { Queryable } from "../db/postgres/snapshot.ts";
import type { Spike } from "../db/spikes/reads.ts";
import { countryName } from "../shared/domain/countries.ts";
import {
  eventTypeName,
  headlineWords,
  newsWords,
  QUARTER,
} from "../shared/domain/news.ts";
import { HOUR, MINUTE } from "../shared/time/time.ts";
import { alreadyPublished } from "./bulletins/published.ts";

export interface Story {
  /** Always http or https. */
  url: string;
  /** GDELT first saw the story in the 15 minutes up to this time. */
  added_at: Date;
  country_code: string | null;
  place: string | null;
  event_type: string | null;
  strength: "strong" | "weak";
  /** The article whose title it matches, and the words that they share. */
  title: string;
  words: string[];
}

export interface AlertNews {
  /** `no-data`: no news was imported for that time. `no-words`: the titles offer nothing to search for. */
  status: "matched" | "weak" | "no-match" | "no-words" | "no-data";
  /**
   * Null unless `matched`; `unknown` when an earlier story could lie in a missing quarter-hour.
   * It is `news` whenever editors were citing the story.
   */
  earlier: "wikipedia" | "news" | "neither" | "unknown" | null;
  /** From the alert to the first strong match: positive when the alert came before GDELT had it. */
  lead_minutes: number | null;
  /** All of this in a sentence. */
  summary: string;
  /** Strong matches first, then by time. */
  stories: Story[];
  /** The period searched. */
  from: Date;
  to: Date;
  coverage: NewsCoverage;
}

type Alert =
  & Pick<
    Spike,
    "kind" | "title" | "country_codes" | "started_at" | "detected_at"
  >
  & ScopedAlert;

interface NewsTerms {
  title: string;
  /** The title's words, apart from the name of the alert's country. */
  words: string[];
  /** That name's words, when the title has it. */
  named: string[];
}

const BEFORE = 12 * HOUR;
const AFTER = 24 * HOUR;
const MAX_TITLES = 8;
const MAX_STORIES = 10;

function subjectsOf(
  { kind, title, country_codes, evidence }: Alert,
): NewsTerms[] {
  // Both spellings of Türkiye are in use.
  const names = country_codes.map((code) =>
    code === "TR" ? "Türkiye Turkey" : countryName(code)
  );
  const countryWords = newsWords(names.join(" "));
  const titles = new Set([
    ...kind === "region" ? [] : [title],
    ...evidence.pages.map((page) => page.title),
  ]);
  return [...titles].map((title) => {
    const all = newsWords(title.replace(/ \([^()]*\)$/, ""));
    return {
      title,
      words: all.filter((word) => !countryWords.includes(word)),
      named: all.filter((word) => countryWords.includes(word)),
    };
  }).filter(({ words }) => words.length > 0).slice(0, MAX_TITLES);
}

function storyOf(
  subject: NewsTerms,
  { root_code, words, in_country, ...story }: Candidate,
): Story | null {
  const shared = subject.words.filter((word) => words.includes(word));
  const whole = shared.length === subject.words.length;
  if (!in_country && !whole) return null;
  // A country in the title is one more point in common, but never the only one.
  const extra = Number(subject.named.length > 0 && in_country);
  const headline = headlineWords(story.url);
  const strong = shared.length + extra >= 2 &&
    3 * shared.length >= 2 * subject.words.length &&
    shared.some((word) => headline.includes(word));
  return {
    ...story,
    event_type: eventTypeName(root_code),
    strength: strong ? "strong" : "weak",
    title: subject.title,
    words: [...shared, ...extra ? subject.named : []],
  };
}

function duration(minutes: number): string {
  return minutes < 120
    ? `${minutes} min`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

async function whoWasEarlier(
  sql: Queryable,
  alert: Alert,
  first: Date,
): Promise<Pick<AlertNews, "earlier" | "lead_minutes" | "summary">> {
  const lead = +first - +alert.detected_at;
  const lead_minutes = Math.round(lead / MINUTE);
  const span = duration(Math.abs(lead_minutes));
  if (lead <= -MINUTE) {
    return {
      earlier: "news",
      lead_minutes,
      summary:
        `The news was earlier: GDELT had a matching story ${span} before the alert.`,
    };
  }
  const before = await newsCoverage(sql, {
    from: new Date(+alert.started_at - HOUR),
    to: first,
  });
  if (before.imported < before.quarters) {
    return {
      earlier: "unknown",
      lead_minutes: null,
      summary:
        `A matching story came ${span} after the alert, but news before it is missing, so which was earlier is unknown.`,
    };
  }
  return lead <= QUARTER
    ? {
      earlier: "neither",
      lead_minutes,
      summary:
        "The alert and the first matching story fall in the same quarter-hour.",
    }
    : {
      earlier: "wikipedia",
      lead_minutes,
      summary:
        `The alert came ${span} before GDELT's first matching story. That is a lead over GDELT only.`,
    };
}

async function gdeltNews(
  sql: Queryable,
  alert: Alert,
  now: Date,
): Promise<AlertNews> {
  const from = new Date(+alert.started_at - BEFORE);
  const to = new Date(Math.min(+alert.detected_at + AFTER, +now + QUARTER));
  const coverage = await newsCoverage(sql, { from, to });
  const subjects = subjectsOf(alert);
  const found: Story[] = [];
  for (const subject of subjects) {
    const rows = await readCandidates(sql, subject.words, alert.country_codes, {
      from,
      to,
    });
    found.push(...rows.flatMap((row) => storyOf(subject, row) ?? []));
  }
  found.sort((a, b) =>
    a.strength.localeCompare(b.strength) || +a.added_at - +b.added_at
  );
  const stories = [...Map.groupBy(found, ({ url }) => url).values()].slice(
    0,
    MAX_STORIES,
  ).flatMap((same) => same.slice(0, 1));
  const result = {
    earlier: null,
    lead_minutes: null,
    stories,
    from,
    to,
    coverage,
  };

  const [best] = stories;
  if (best?.strength === "strong") {
    return {
      ...result,
      status: "matched",
      ...await whoWasEarlier(sql, alert, best.added_at),
    };
  }
  if (best) {
    return {
      ...result,
      status: "weak",
      summary: "Only loosely related news was found, so no timing is claimed.",
    };
  }
  const near = await newsCoverage(sql, {
    from: new Date(+alert.started_at - HOUR),
    to: new Date(+alert.detected_at + HOUR),
  });
  if (near.imported === 0) {
    return {
      ...result,
      status: "no-data",
      summary: "No news data for that time.",
    };
  }
  // Nearly all addresses, and all of GDELT's names, are in Latin letters.
  if (
    !subjects.some(({ words }) => words.some((word) => /^[a-z]+$/.test(word)))
  ) {
    return {
      ...result,
      status: "no-words",
      summary: "The titles have no words to search the news for.",
    };
  }
  return {
    ...result,
    status: "no-match",
    summary:
      `No matching news in the ${coverage.imported} of ${coverage.quarters} quarter-hours that were imported.`,
  };
}

/** The news that shares words with an alert's articles, and who had the story first. */
export async function newsForAlert(
  sql: Queryable,
  alert: Alert,
  now = new Date(),
): Promise<AlertNews> {
  const news = await gdeltNews(sql, alert, now);
  const published = alreadyPublished(
    await readAlertAdditions(sql, scopeOf(alert)),
  );
  if (!published) return news;
  const gdelt = news.earlier === "wikipedia"
    ? `GDELT's first matching story came ${
      duration(news.lead_minutes ?? 0)
    } after the alert.`
    : news.summary;
  return {
    ...news,
    earlier: news.earlier && "news",
    summary: `${published.summary} ${gdelt}`,
  };
}
