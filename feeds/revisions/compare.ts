import {
  markOf,
  type Passage,
  type RevisionChange,
  type Step,
} from "../../shared/domain/revision_change.ts";
import { hashOf, isNumber, stemsOf } from "../../shared/text/stems.ts";
import { findDates } from "../../shared/text/written_dates.ts";
import type { Article, Located } from "./article.ts";

/** An edit that adds more than this is quoted by its beginning and its latest news. */
const MOST_PASSAGES = 20;
/** Past this many sentences on each side, a rewrite is not matched sentence by sentence. */
const MOST_PAIRS = 300 * 300;
const OPENING_SENTENCES = 3;
/** A sentence must gain this many words, and not just swap them, to say something new. */
const FEWEST_NEW_WORDS = 3;

interface Changed extends Located {
  stems: Set<string>;
  urls: Set<string>;
}

function changedIn(article: Article, other: Article): Changed[] {
  const changed: Changed[] = [];
  for (const [key, located] of article.statements) {
    if (other.statements.has(key)) continue;
    const urls = article.citationsOf(located.statement).map(({ url }) => url);
    const stems = stemsOf(located.statement.text);
    changed.push({ ...located, stems, urls: new Set(urls) });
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

/** Whether a statement says more than what the edit took away. `stems` are its new words. */
function saysMore(now: Changed, stems: string[], was?: Changed): boolean {
  if (now.statement.kind === "field") return stems.length > 0;
  if (!was) return stems.length >= 2 && 2 * stems.length >= now.stems.size;
  const growth = now.stems.size - was.stems.size;
  return stems.some(isNumber) ||
    (stems.length >= FEWEST_NEW_WORDS && growth >= FEWEST_NEW_WORDS);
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
  return {
    key: statement.key,
    grewFrom: was?.statement.key ?? null,
    kind: statement.kind,
    text: statement.text,
    place: statement === after.opening ? "opening" : isInLead ? "lead" : "body",
    isOnNewPage: before.statements.size === 0,
    stems,
    dates: datesOf(statement.text).filter((date) => !known.includes(date)),
    setting: earlier.flatMap(({ text }) => datesOf(text)).at(-1) ?? null,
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
    const known = isField && was ? was.stems : taken;
    const stems = now ? [...now.stems.difference(known)] : [];
    const isAdded = now && saysMore(now, stems, was);
    const isNewlyCited = newlyCited.size > 0 && earlier &&
      after.citationsOf(located.statement)
        .some(({ url }) => newlyCited.has(url));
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
