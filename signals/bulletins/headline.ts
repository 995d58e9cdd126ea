import {
  type HeadlineDetail,
  revisionUrl,
} from "../../shared/domain/addition.ts";
import type {
  JudgedAddition,
  TracedPassage,
} from "../../shared/domain/revision_change.ts";
import { languageOfWiki, type Page } from "../../shared/domain/wikis.ts";
import { isNumber, stemsOf } from "../../shared/text/stems.ts";
import { withoutDates } from "../../shared/text/written_dates.ts";
import { HOUR } from "../../shared/time/time.ts";
import { DEATH, eventWords, kindsOfEvent } from "./events.ts";
import { closesLife, quoteOf, tellsOfDeath } from "./news.ts";
import { type Recency, recencyOf } from "./recency.ts";
import { looksLikeVandalism, OPINION, REACTION } from "./wording.ts";

export interface Headline {
  text: string;
  detail: HeadlineDetail;
}

const READABLE_LENGTH = { least: 25, most: 280 };

/** How surely a passage is about something recent. Zero when nothing shows that it is. */
function freshness(passage: TracedPassage, recency: Recency): number {
  const { names, isDateNew, isSetInPast, cites } = recency;
  const { text, stems, grewFrom, isOnNewPage } = passage;
  if (names === "day") return 4;
  if (
    names === "past" || names === "last-month" || isSetInPast ||
    passage.kind === "field"
  ) return 0;
  const isEvent = tellsOfDeath(passage) || eventWords(text).length > 0;
  if (cites === "fresh") {
    // A source of today on an old sentence is usually an obituary, cited for a life's details.
    if (isEvent && (grewFrom === null || names || stems.some(isNumber))) {
      return 3;
    }
    return grewFrom === null || isDateNew ? 1.5 : 0;
  }
  if (isOnNewPage && passage.place === "opening") return 2;
  if (cites === "old" || !isEvent) return 0;
  if (names === "week" || names === "month") return 2;
  // With neither a date nor a source, only a grave event is likely to be the story.
  const isGrave = tellsOfDeath(passage) || kindsOfEvent(text).size > 0;
  return (grewFrom === null && (isGrave || cites)) || (names && isDateNew)
    ? 0.5
    : 0;
}

/** Whether something besides its author's word stands behind a passage. */
function isVouchedFor(
  passage: TracedPassage,
  { author }: JudgedAddition,
  { cites }: Recency,
  fresh: number,
): boolean {
  const isRegistered = author === "registered";
  const isNewlySourced = passage.sources.some(({ isNew }) => isNew);
  if (isNewlySourced && (isRegistered || cites === "fresh")) return true;
  const isUpdate = passage.sources.length > 0 && passage.stems.every(isNumber);
  if (isRegistered && (isUpdate || passage.isOnNewPage)) return true;
  const doubts = Number(!isRegistered && !isNewlySourced) + Number(fresh < 1);
  return passage.keptBy > doubts;
}

/** How plainly a passage states an event. The subject's own death, in a whole sentence, comes first. */
function stating(passage: TracedPassage, { wiki, title }: Page): number {
  const language = languageOfWiki(wiki);
  const text = withoutDates(passage.text, language);
  const at = text.search(DEATH);
  // "Passed away peacefully." In many other languages a sentence needs no subject.
  if (at === 0 && language === "en") return -1;
  const isOwnDeath = at >= 0 &&
    stemsOf(text.slice(0, at)).isSubsetOf(stemsOf(title));
  if (isOwnDeath) return 3;
  const isReaction = REACTION.test(text) || OPINION.test(text);
  if (at >= 0 || kindsOfEvent(text).size > 0) return isReaction ? 1 : 2.25;
  if (eventWords(text).length > 0) return isReaction ? 0.5 : 1.75;
  return Number(closesLife(passage));
}

/** How well a passage would tell the story alone. */
function telling(passage: TracedPassage, page: Page): number {
  const { text, kind, place, wording } = passage;
  const namesSubject = !stemsOf(page.title).isDisjointFrom(stemsOf(text));
  return stating(passage, page) + Number(namesSubject) +
    { sentence: 0, item: -1, field: -4 }[kind] +
    { opening: 1, lead: 0.5, body: 0 }[place] +
    { exact: 0, reworded: -1, outdated: -5 }[wording] -
    (text.length < READABLE_LENGTH.least ? 1.5 : 0) -
    Math.min(2, Math.max(0, text.length / READABLE_LENGTH.most - 1) * 3) -
    (text.includes("…") ? 1 : 0);
}

/** From 0 to 1: how much of what a passage says was also written by other edits. */
function echoes(additions: JudgedAddition[]): (stems: string[]) => number {
  const edits = new Map<string, number>();
  for (const { passages } of additions) {
    for (const stem of new Set(passages.flatMap(({ stems }) => stems))) {
      edits.set(stem, (edits.get(stem) ?? 0) + 1);
    }
  }
  return (stems) => {
    const echoed = stems.map((stem) => Math.min(3, (edits.get(stem) ?? 1) - 1));
    return echoed.reduce((a, b) => a + b, 0) / (3 * Math.max(5, stems.length));
  };
}

/**
 * The sentence that best tells an alert's story, from its additions in order. It is standing, about
 * something recent, and either sourced or kept by other editors. Null when there is none such.
 */
export function chooseHeadline(
  additions: JudgedAddition[],
  startedAt = new Date(0),
): Headline | null {
  const echo = echoes(additions);
  let best: [number, TracedPassage, JudgedAddition] | undefined;
  for (const addition of additions) {
    if (addition.author === "bot") continue;
    const language = languageOfWiki(addition.wiki);
    // What was written hours before the crowd came may be another story.
    const hoursEarly = Math.max(0, +startedAt - +addition.dt) / HOUR;
    for (const passage of addition.passages) {
      if (!passage.standing || looksLikeVandalism(passage.text, language)) {
        continue;
      }
      const recency = recencyOf(passage, +addition.dt, language);
      const fresh = freshness(passage, recency);
      if (!fresh || !isVouchedFor(passage, addition, recency, fresh)) continue;
      const score = fresh - 0.25 * hoursEarly + telling(passage, addition) +
        echo([...stemsOf(passage.text)]) + 0.3 * passage.keptBy +
        Number(passage.keptBy > 0) +
        (passage.sources.length > 0 ? 2.5 : 0) + (language === "en" ? 4 : 0);
      if (!best || score > best[0]) best = [score, passage, addition];
    }
  }
  if (!best) return null;
  const [, passage, { wiki, title, rev_id, dt }] = best;
  const { text, sources } = quoteOf([passage]);
  const url = revisionUrl({ wiki, title, rev_id });
  const sourced = sources.length > 0;
  return {
    text,
    detail: {
      wiki,
      title,
      rev_id,
      dt: dt.toISOString(),
      url,
      sources,
      sourced,
    },
  };
}
