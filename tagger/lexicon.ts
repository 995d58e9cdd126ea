import { splitWords, type Words } from "./words.ts";

/**
 * One entry of a vocabulary. A vocabulary is text: `section: entry, entry, …`, where a
 * section is a topic or one of `never`, `place` and `neutral`. In `(section):` the entries
 * count only where they say what something is: a title's qualifier, a description, a category.
 *
 * `stem*` and `*ending` match parts of a word, and `%` a number. `^` ties an entry to the
 * start of the text, `$` to its end, and `=` to both; `#` asks that the text name an event.
 */
export interface Term {
  section: string;
  /** As written. */
  text: string;
  words: string[];
  describing: boolean;
  atStart: boolean;
  atEnd: boolean;
  eventsOnly: boolean;
}

export interface Hit {
  term: Term;
  start: number;
  end: number;
}

/** What a text does: name a thing, name an event, or say what something is. */
type Role = "naming" | "event" | "describing";

const SECTION = /^(\(?)([a-z]+)\)?:/m;
// Wildcard entries are filed under this many of their first or last letters.
const KEY_LENGTH = 3;
const YEAR = /^(1\d|20)\d\d$/;

export function parseTerms(vocabulary: string): Term[] {
  const [, ...parts] = vocabulary.split(SECTION);
  const terms: Term[] = [];
  for (let i = 0; i < parts.length; i += 3) {
    const [bracket, section = "", entries = ""] = parts.slice(i, i + 3);
    for (const entry of entries.split(",")) {
      const text = entry.trim().replace(/\s+/g, " ");
      terms.push({
        section,
        text,
        words: splitWords(text, "pattern"),
        describing: bracket === "(",
        atStart: /^#?[=^]/.test(text),
        atEnd: /^#?=|\$$/.test(text),
        eventsOnly: text.startsWith("#"),
      });
    }
  }
  return terms;
}

function isNumber(word: string): boolean {
  return word.charCodeAt(0) <= 57;
}

export function hasYear(words: Words): boolean {
  return words.some((word) => YEAR.test(word));
}

/** A title that starts with "The" names a work; a description may start with anything. */
function isTitleVeto(term: Term): boolean {
  return term.section === "never" && term.atStart;
}

function fits(pattern: string, word: string | undefined): boolean {
  if (word === undefined) return false;
  if (pattern === word) return true;
  if (pattern === "%") return isNumber(word);
  if (pattern.startsWith("*")) return word.endsWith(pattern.slice(1));
  return pattern.endsWith("*") && word.startsWith(pattern.slice(0, -1));
}

/** Three letters as a small integer, which spares making and hashing a string for every word. */
function keyAt(word: string, start: number): number {
  return (word.charCodeAt(start) << 18 ^ word.charCodeAt(start + 1) << 9 ^
    word.charCodeAt(start + 2)) & 0x3fffffff;
}

function file<Key>(index: Map<Key, Term[]>, key: Key, term: Term): void {
  if (!index.get(key)?.push(term)) index.set(key, [term]);
}

/** Adds those of `terms` that stand at `start` to `hits`. */
function collect(
  hits: Hit[],
  terms: Term[] | undefined,
  words: Words,
  start: number,
  role: Role,
): void {
  if (!terms) return;
  for (const term of terms) {
    const end = start + term.words.length;
    if (term.atStart && start > 0 || term.atEnd && end < words.length) continue;
    if (role === "describing" ? isTitleVeto(term) : term.describing) continue;
    let next = start;
    while (next < end && fits(term.words[next - start] ?? "", words[next])) {
      next++;
    }
    if (
      next === end && (!term.eventsOnly || role === "event" || hasYear(words))
    ) {
      hits.push({ term, start, end });
    }
  }
}

/** Whether `outer` says more about the same words: "west bank" than "bank", "bankside" than "bank*". */
function hides(outer: Hit, inner: Hit): boolean {
  if (outer.start > inner.start || outer.end < inner.end) return false;
  if (outer.end - outer.start > inner.end - inner.start) return true;
  return outer.term.section !== inner.term.section &&
    inner.term.text.includes("*") &&
    outer.term.text.replace("*", "").length >= inner.term.text.length;
}

/** Finds terms in a text, in time that hardly grows with their number. */
export class Lexicon {
  #whole = new Map<string, Term[]>();
  #stems = new Map<number, Term[]>();
  #endings = new Map<number, Term[]>();

  constructor(terms: Term[]) {
    for (const term of terms) {
      const [first = ""] = term.words;
      if (first.startsWith("*")) {
        file(this.#endings, keyAt(first, first.length - KEY_LENGTH), term);
      } else if (first.endsWith("*")) file(this.#stems, keyAt(first, 0), term);
      else file(this.#whole, first, term);
    }
  }

  /** The hits in the order of the text, without those that lie inside a longer hit. */
  find(words: Words, role: Role): Hit[] {
    const hits: Hit[] = [];
    for (let start = 0; start < words.length; start++) {
      const word = words[start] ?? "";
      if (isNumber(word)) {
        collect(hits, this.#whole.get("%"), words, start, role);
      }
      collect(hits, this.#whole.get(word), words, start, role);
      if (word.length < KEY_LENGTH) continue;
      const ending = keyAt(word, word.length - KEY_LENGTH);
      collect(hits, this.#stems.get(keyAt(word, 0)), words, start, role);
      collect(hits, this.#endings.get(ending), words, start, role);
    }
    if (hits.length === 0) return hits;
    return hits.filter((inner) =>
      inner.term.section !== "neutral" &&
      !hits.some((outer) => hides(outer, inner))
    );
  }
}
