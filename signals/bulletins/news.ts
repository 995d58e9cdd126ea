import type { Source } from "../../shared/domain/addition.ts";
import type {
  JudgedAddition,
  News,
  TracedPassage,
} from "../../shared/domain/revision_change.ts";
import { languageOfWiki } from "../../shared/domain/wikis.ts";
import { isNumber, stemsOf } from "../../shared/text/stems.ts";
import { DEATH, eventWords, kindsOfEvent } from "./events.ts";
import { recencyOf } from "./recency.ts";
import {
  CONTINUATION,
  KEY_FIELD,
  looksLikeVandalism,
  OPINION,
} from "./wording.ts";

export type Quote = Pick<News, "text" | "sources">;

const BULLETIN_LENGTH = 700;
const FEWEST_STEMS = 4;
const FAINT = 2;
/** Fields that hold a date of the day without anything having happened. */
const UPKEEP =
  /^[^:]*(?:update|as ?of|stand|access|date format|mise à jour)[^:]*:|^as of /i;

/** Passages as one text, with the sources that they cite. */
export function quoteOf(passages: TracedPassage[]): Quote {
  const runs = [...Map.groupBy(passages, ({ run }) => run).values()];
  const sources = passages.flatMap(({ sources }) => sources)
    .map(({ url, host, date }): [string, Source] => [url, { url, host, date }]);
  return {
    text: runs.map((run) => run.map(({ text }) => text).join(" ")).join("\n"),
    sources: [...new Map(sources).values()],
  };
}

/** Whether a first sentence gives a life's two dates, the second of which an edit has just added. */
export function closesLife({ place, text, grewFrom }: TracedPassage): boolean {
  return place === "opening" && grewFrom !== null &&
    /[(（][^()（）]{0,150}\d{4}[^)）]{0,60}(?:[–—―~†-]|død|död)[^)）]{0,30}\d{4}/
      .test(text);
}

export function tellsOfDeath(passage: TracedPassage): boolean {
  return DEATH.test(passage.text) || closesLife(passage);
}

/** Whether the edit wrote of an event, and did not only touch a sentence that told of one. */
function bringsEvent(passage: TracedPassage): boolean {
  const { text, stems, kind, grewFrom } = passage;
  if (kind === "field" && KEY_FIELD.test(text)) return true;
  return closesLife(passage) ||
    eventWords(text).some((words) =>
      grewFrom === null || kind === "field" ||
      !stemsOf(words).isDisjointFrom(new Set(stems))
    );
}

/** How surely a passage is fresh news. Zero when it is not. */
function newsworthiness(
  passage: TracedPassage,
  { wiki, dt, author }: JudgedAddition,
): number {
  const { text, stems, kind, grewFrom, everKeptBy } = passage;
  const language = languageOfWiki(wiki);
  if (looksLikeVandalism(text, language) || text.endsWith(":")) return 0;
  const { names, isDateNew, isYearless, isSetInPast, cites } = recencyOf(
    passage,
    +dt,
    language,
  );
  const isEvent = bringsEvent(passage);
  const isDeath = tellsOfDeath(passage);
  // "Acme went bankrupt" needs no more words.
  const isPlain = isEvent &&
    (kind === "field" ? KEY_FIELD.test(text) : kindsOfEvent(text).size > 0);
  const isFull = isPlain ||
    stems.length >= (kind === "field" ? 2 : FEWEST_STEMS);
  const isAside = OPINION.test(text) ||
    (kind === "sentence" && CONTINUATION.test(text));
  const isDated = names === "day" && isDateNew &&
    (!isYearless || isEvent || isDeath || cites === "fresh");
  if (isDated && (isFull || isDeath) && !UPKEEP.test(text)) {
    if (cites === "fresh") return 5 + Number(isEvent);
    // Anyone can write today's date, so without a source someone must vouch for it.
    const isVouchedFor = cites === "undated" || cites === "recent" ||
      author === "registered" ||
      everKeptBy > 0;
    if (isVouchedFor && (kind !== "field" || isDeath || isPlain)) {
      return 3 + Number(isEvent);
    }
  }
  if (names === "past" || !isFull) return 0;
  if (isSetInPast || (isAside && !isEvent)) return 0;
  const isNewSource = passage.sources.some(({ isNew }) => isNew);
  // A field that only gives a figure is upkeep.
  const isNewMatter = grewFrom === null && kind !== "field";
  if (cites === "fresh" && isNewSource) {
    const isRecent = names !== null && names !== "last-month" && isDateNew;
    if (isRecent) return 3 + Number(isEvent);
    if (isEvent) return isAside ? FAINT : 3;
    if (isNewMatter && names !== "last-month") return FAINT;
  }
  if (cites === "recent" && isNewSource) {
    if (names === "last-month") return isPlain ? FAINT : 0;
    return isEvent || isNewMatter ? FAINT : 0;
  }
  // "awards: …, Nobel Prize (2026)"
  const gainsEntry = kind === "field" && grewFrom !== null && names !== null &&
    isDateNew && stems.filter(isNumber).length === 1 && stems.length > 2;
  if (gainsEntry && author === "registered" && !UPKEEP.test(text)) return FAINT;
  const isLate = (names === "week" || names === "month") && isDateNew;
  return cites === "undated" && isLate && isEvent ? FAINT : 0;
}

/** The part of an addition that is fresh news, or null. It stands as long as its surest passage does. */
export function newsIn(addition: JudgedAddition): News | null {
  if (addition.author === "bot") return null;
  const ranked = addition.passages
    .map((passage) => ({ passage, worth: newsworthiness(passage, addition) }))
    .filter(({ worth }) => worth > 0).sort((a, b) => b.worth - a.worth)
    .map(({ passage }) => passage);
  const [lead] = ranked;
  if (!lead) return null;
  // What follows the lead in its paragraph usually completes it, unless it only introduces a quotation.
  const rest = addition.passages.slice(addition.passages.indexOf(lead))
    .filter(({ run, text }) =>
      run === lead.run && !text.endsWith(":") &&
      !looksLikeVandalism(text, languageOfWiki(addition.wiki))
    );
  const quoted = new Set<TracedPassage>();
  let length = 0;
  for (const passage of new Set([lead, ...rest.slice(0, 2), ...ranked])) {
    length += passage.text.length;
    if (quoted.size > 0 && length > BULLETIN_LENGTH) break;
    quoted.add(passage);
  }
  return {
    ...quoteOf(addition.passages.filter((passage) => quoted.has(passage))),
    standing: lead.standing,
    withdrawnAt: lead.withdrawnAt,
    isFaint: newsworthiness(lead, addition) <= FAINT,
  };
}
