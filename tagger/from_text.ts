import {
  type Evidence,
  evidenceOf,
  isVeto,
  type Verdict,
  verdictOf,
} from "./evidence.ts";
import { hasYear, type Lexicon } from "./lexicon.ts";
import { splitWords } from "./words.ts";

const QUALIFIED = /^(.+?)[(（]([^()（）]+)[)）]$/;
const CATEGORY =
  /\[\[:?(?:cat[eé]gor\p{L}+|kategor\p{L}+|категор\p{L}+|تصنيف|رده|קטגוריה|분류|分类|分類|カテゴリ|thể loại|luokka):([^\][|]+)/iu;
// Section names, and links to users and policies, say nothing of the article's topic.
const NOT_ABOUT_THE_ARTICLE =
  /\/\*.*?\*\/|\[\[[^\][:]*:[^\][]*\]\]|https?:\S+/g;
const MIN_COMMENT_TERMS = 2;
// MediaWiki's own limit. A longer comment comes from a damaged file.
const MAX_COMMENT_LENGTH = 500;

function partsOf(title: string): RegExpExecArray | null {
  return title.endsWith(")") || title.endsWith("）")
    ? QUALIFIED.exec(title)
    : null;
}

/** Whether a title names an event. "Grenfell Tower fire" does; "Friendly fire" and "Ring of Fire" do not. */
function namesAnEvent(title: string): boolean {
  return / [a-z]+$/.test(title) && /[ -][A-Z]/.test(title);
}

/** What the qualifier of "Mercury (element)" says. */
export function fromQualifier(title: string, lexicon: Lexicon): Verdict {
  const qualifier = partsOf(title)?.[2];
  if (!qualifier) return [];
  return verdictOf("title", lexicon.find(splitWords(qualifier), "describing"));
}

export function fromTitle(title: string, lexicon: Lexicon): Verdict {
  const qualified = fromQualifier(title, lexicon);
  if (qualified === "vetoed") return qualified;
  const name = partsOf(title)?.[1]?.trimEnd() ?? title;
  const words = splitWords(name);
  const hits = lexicon.find(words, namesAnEvent(name) ? "event" : "naming");
  if (hits.length === 0) return qualified;
  const has = (section: string) =>
    hits.some(({ term }) => term.section === section);
  if (has("never")) return qualified.length > 0 ? qualified : "vetoed";
  if (!has("place")) {
    // An article on a crash is not about the airline that it names.
    const about = hits.filter(({ term }) =>
      term.section !== "consumer" || !has("disaster")
    );
    return [...qualified, ...evidenceOf("title", about)];
  }
  // A place has no topic, but what happened there does: "Battle of Stamford Bridge".
  const events = hits.filter(({ term }) =>
    !isVeto(term.section) &&
    (term.section === "disaster" || hasYear(words) ||
      (term.section === "war" && (term.atStart || term.atEnd)))
  );
  const found = [...qualified, ...evidenceOf("title", events)];
  return found.length > 0 ? found : "vetoed";
}

/** Weak evidence: a category that the comment names, or several terms of one topic. */
export function fromComment(text: string, lexicon: Lexicon): Evidence[] {
  const comment = text.slice(0, MAX_COMMENT_LENGTH);
  const category = comment.includes("[[") && CATEGORY.exec(comment)?.[1];
  const words = splitWords(
    category || comment.replace(NOT_ABOUT_THE_ARTICLE, " "),
  );
  const hits = lexicon.find(words, category ? "describing" : "naming");
  const found = verdictOf(category ? "category" : "comment", hits);
  if (found === "vetoed") return [];
  if (category) return found;
  // "Election" and "elections" are one term.
  const distinctTerms = (topic: string) =>
    new Set(
      hits.filter(({ term }) => term.section === topic).map(({ start }) =>
        words[start]?.slice(0, 4)
      ),
    ).size;
  return found.filter(({ topic }) => distinctTerms(topic) >= MIN_COMMENT_TERMS);
}
