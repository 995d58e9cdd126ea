import {
  markOf,
  type Passage,
  type RevisionChange,
  type Step,
} from "../../shared/domain/revision_change.ts";
import { hashOf, isNumber, stemsOf } from "../../shared/text/stems.ts";
import { tokenize } from "../../shared/text/tokens.ts";
import { findDates, withoutDates } from "../../shared/text/written_dates.ts";
import type { Article, Located } from "./article.ts";

/** An edit that adds more than this is quoted by its beginning and its latest news. */
const MOST_PASSAGES = 20;
/** Past this many sentences on each side, a rewrite is not matched sentence by sentence. */
const MOST_PAIRS = 300 * 300;
const OPENING_SENTENCES = 3;
/** Without a new source, a sentence must gain this many words, and not just swap them, to say something new. */
const FEWEST_NEW_WORDS = 3;

interface Changed extends Located {
  stems: Set<string>;
  /** Its stems apart from dates, which two stories of one day share. */
  matter: Set<string>;
  urls: Set<string>;
}

function changedIn(article: Article, other: Article): Changed[] {
  const changed: Changed[] = [];
  for (const [key, located] of article.statements) {
    if (other.statements.has(key)) continue;
    const urls = article.citationsOf(located.statement).map(({ url }) => url);
    const { text } = located.statement;
    const matter = stemsOf(withoutDates(text, article.language));
    changed.push({
      ...located,
      stems: stemsOf(text),
      matter,
      urls: new Set(urls),
    });
  }
  return changed;
}

const fieldName = ({ statement }: Located): string | undefined =>
  statement.kind === "field" ? statement.text.split(":", 1)[0] : undefined;

/** From 0, for unrelated statements, to 1 or a little more. */
function likeness(a: Changed, b: Changed): number {
  if (fieldName(a) ?? fieldName(b)) {
    return Number(fieldName(a) === fieldName(b));
  }
  const shared = a.stems.intersection(b.stems).size;
  const sizes = [a.stems.size, b.stems.size];
  const share = shared / Math.max(1, Math.min(...sizes));
  const needed = a.urls.isDisjointFrom(b.urls) ? 0.5 : 0.25;
  if (share < needed || (shared < 2 && Math.max(...sizes) > 3)) return 0;
  const isAboutAnother = a.urls.isDisjointFrom(b.urls) &&
    Math.min(a.matter.size, b.matter.size) > 3 &&
    a.matter.intersection(b.matter).size < 2;
  if (isAboutAnother) return 0;
  return (share + shared / Math.max(...sizes)) / 2;
}

function likest(one: Changed, others: Changed[]): Changed | undefined {
  let [best, most]: [Changed | undefined, number] = [undefined, 0];
  for (const other of others) {
    const score = likeness(one, other);
    if (score > most) [best, most] = [other, score];
  }
  return best;
}

/** A field's value may be too short for a stem, as a credit rating is. */
function newInField(now: Changed, was: Changed): string[] {
  const stems = [...now.stems.difference(was.stems)];
  const known = tokenize(was.statement.text);
  return stems.length > 0 ? stems : tokenize(now.statement.text)
    .filter((word) => /^\p{L}\p{L}?$/u.test(word) && !known.includes(word));
}

/** Whether a statement says more than what the edit took away. `stems` are its new words. */
function saysMore(
  now: Changed,
  stems: string[],
  was: Changed | undefined,
  isNewlyCited: boolean,
): boolean {
  if (now.statement.kind === "field") return stems.length > 0;
  if (!was) return stems.length >= 2 && 2 * stems.length >= now.stems.size;
  const growth = now.stems.size - was.stems.size;
  const fewest = isNewlyCited ? 1 : FEWEST_NEW_WORDS;
  return stems.some(isNumber) || Math.min(stems.length, growth) >= fewest;
}

function passageOf(
  { statement, block, index, isInLead }: Located,
  stems: string[],
  was: Located | undefined,
  [before, after]: [Article, Article],
): Omit<Passage, "run"> {
  const datesOf = (text = ""): string[] =>
    findDates(text, after.language).map(({ date }) => date);
  const known = datesOf(was?.statement.text);
  const earlier = statement.kind === "field"
    ? []
    : block.statements.slice(Math.max(0, index - 3), index);
  const isOld = ({ key }: { key: number }): boolean =>
    before.statements.has(key);
  const dating = earlier.findLast(({ text }) => datesOf(text).length > 0);
  return {
    key: statement.key,
    grewFrom: was?.statement.key ?? null,
    kind: statement.kind,
    text: statement.text,
    place: statement === after.opening ? "opening" : isInLead ? "lead" : "body",
    isOnNewPage: before.statements.size === 0,
    stems,
    dates: datesOf(statement.text).filter((date) => !known.includes(date)),
    setting: datesOf(dating?.text).at(-1) ?? null,
    isAppended: dating !== undefined && isOld(dating) &&
      !block.statements.slice(index + 1, index + 1 + MOST_PASSAGES).some(isOld),
    sources: after.citationsOf(statement)
      .map((source) => ({ ...source, isNew: !before.cited.has(source.url) })),
    links: [...new Set(statement.links)].slice(0, 20),
  };
}

function stepsOf(
  gone: Changed[],
  come: Changed[],
  pairs: [was: Changed, now: Changed][],
): Step[] {
  const paired = new Set(pairs.flat());
  const kept = new Set(come.flatMap(({ stems }) => [...stems]));
  const steps = new Map(pairs.map(([was, now]): [string, Step] => {
    const [from, to] = [was.statement.key, now.statement.key];
    const lost = [...was.stems.difference(kept)].map(markOf);
    return [`${from} ${to}`, [from, to, ...lost]];
  }));
  const alone = (some: Changed[]): number[] =>
    some.filter((one) => !paired.has(one)).map((one) => one.statement.key);
  return [
    ...steps.values(),
    ...alone(gone).map((key): Step => [key, 0]),
    ...alone(come).map((key): Step => [0, key]),
  ];
}

/** Keeps the first few, and those with the latest dates or sources. */
function fewest(passages: Passage[]): Passage[] {
  const latest = ({ dates, sources }: Passage): string =>
    [...dates, ...sources.map(({ date }) => date ?? "")].sort().at(-1) ?? "";
  const rest = passages.slice(OPENING_SENTENCES)
    .sort((a, b) => latest(b).localeCompare(latest(a)));
  const dropped = new Set(rest.slice(MOST_PASSAGES - OPENING_SENTENCES));
  return passages.filter((passage) => !dropped.has(passage));
}

/**
 * What a revision added to its parent, and what became of each wording. Moved, reformatted and
 * reworded text is no passage. A page that had no prose before gives only its opening.
 */
export function compareRevisions(
  before: Article,
  after: Article,
): RevisionChange {
  const [gone, come] = [changedIn(before, after), changedIn(after, before)];
  const isMatched = gone.length * come.length <= MOST_PAIRS;
  const pairs: [Changed, Changed][] = [];
  for (const was of isMatched ? gone : []) {
    const now = likest(was, come);
    if (now) pairs.push([was, now]);
  }
  const taken = new Set(gone.flatMap(({ stems }) => [...stems]));
  const comeByKey = new Map(come.map((now) => [now.statement.key, now]));
  const newlyCited = after.cited.difference(before.cited);
  const isNewPage = before.statements.size === 0;

  const passages: Passage[] = [];
  let last: Located | undefined;
  for (const [key, located] of after.statements) {
    const now = comeByKey.get(key);
    const was = now && isMatched ? likest(now, gone) : undefined;
    if (now && was) pairs.push([was, now]);
    const earlier = was ?? before.statements.get(key);
    const isField = located.statement.kind === "field";
    if (isNewPage && (isField || passages.length >= OPENING_SENTENCES)) {
      continue;
    }
    if (isNewPage && last?.isInLead && !located.isInLead) break;
    const stems = now && was && isField
      ? newInField(now, was)
      : [...now?.stems.difference(taken) ?? []];
    const isNewlyCited = newlyCited.size > 0 && earlier !== undefined &&
      after.citationsOf(located.statement)
        .some(({ url }) => newlyCited.has(url));
    const isAdded = now && saysMore(now, stems, was, isNewlyCited);
    if (!isAdded && !isNewlyCited) continue;
    const follows = !isField && last?.block === located.block &&
      last.index === located.index - 1;
    passages.push({
      ...passageOf(located, isAdded ? stems : [], earlier, [before, after]),
      run: (passages.at(-1)?.run ?? 0) + (follows ? 0 : 1),
    });
    last = located;
  }
  const uncited = [...before.cited.difference(after.cited)];
  const steps = [
    ...stepsOf(gone, come, pairs),
    ...uncited.map((url): Step => [hashOf(url), 0]),
    ...[...newlyCited].map((url): Step => [0, hashOf(url)]),
  ];
  return { passages: fewest(passages), steps };
}

/**
 * For a revision whose parent is hidden, against the last visible one. What is new may be the hidden
 * revision's, so nothing is quoted. That one may have been read before it was hidden, so every
 * wording is said to be present.
 */
export function compareAcrossHidden(
  before: Article,
  after: Article,
): RevisionChange {
  const present = [...after.statements.keys(), ...[...after.cited].map(hashOf)];
  const { steps } = compareRevisions(before, after);
  return {
    passages: [],
    steps: [...steps, ...present.map((key): Step => [0, key])],
  };
}
