// What two titles say about being one story.
import { countryName } from "../../shared/domain/countries.ts";
import type { Page } from "../../shared/domain/wikis.ts";
import { countriesInTitle } from "../../shared/wikidata/title_countries.ts";

const WORD = /[\p{L}\p{M}]+|\d+/gu;
const CAPITALISED = /^\p{Lu}/u;
const SHORTEST_NAME = 4;
/** Titles of pages that gather unrelated news. Most other languages' are known by their class. */
const LIST =
  /^(?:List[aes]? |Deaths in |Nekrolog |\d{4}(?:年|년| год)?$|\d{4} in )/;
/** English months, of which several are spelt the same in other languages. */
const MONTH = /^(?:April|August|September|November|December)$/;

/** Without the bracket that only tells namesakes apart. */
function wordsOf({ title }: Page): string[] {
  return title.replace(/\s*\(.*\)$/, "").match(WORD) ?? [];
}

export function isListTitle({ title }: Page): boolean {
  return LIST.test(title);
}

export function isCountryTitle(page: Page): boolean {
  return countriesInTitle(page).some((code) =>
    wordsOf(page).length === 1 || countryName(code) === page.title
  );
}

function isCapitalised(word = ""): boolean {
  return CAPITALISED.test(word);
}

/** Whether a title has the word as a name in itself, as "2026 New York fire" does not have "York". */
function hasByItself(words: string[], name: string): boolean {
  return words.some((word, at) =>
    word === name && !isCapitalised(words[at - 1]) &&
    !isCapitalised(words[at + 1])
  );
}

function holds(words: string[], part: string[]): boolean {
  return ` ${words.join(" ")} `.includes(` ${part.join(" ")} `);
}

/** Whether a title holds all of another, as "Death of Ada Velm" holds "Ada Velm". */
export function namesArticle(page: Page, named: Page): boolean {
  const [words, parts] = [wordsOf(page), wordsOf(named)];
  const name = parts.join(" ");
  return name.length >= SHORTEST_NAME &&
    (parts.length > 1 ? holds(words, parts) : hasByItself(words, name));
}

/** Whether each has a number that the other lacks, as two flights or two years do. */
export function numbersDiffer(a: Page, b: Page): boolean {
  const numbersOf = ({ title }: Page) => new Set(title.match(/\d+/g));
  const [ours, theirs] = [numbersOf(a), numbersOf(b)];
  return !ours.isSubsetOf(theirs) && !theirs.isSubsetOf(ours);
}

/** Whether titles in two languages share a name other than a country's, such as that of a town. */
export function shareName(a: Page, b: Page): boolean {
  const [ours, theirs] = [wordsOf(a), wordsOf(b)];
  // With a year, an adjective such as "Chilean" names its country too.
  const countriesOf = (name: string) =>
    [a, b].flatMap(({ wiki }) =>
      countriesInTitle({ wiki, title: `2000 ${name}` })
    );
  const isTwoWordName = (pair: string[]) =>
    pair.every(isCapitalised) && holds(theirs, pair) &&
    new Set(countriesOf(pair.join(" ")))
      .isSubsetOf(new Set(pair.flatMap(countriesOf)));
  const isOneWordName = (word: string) =>
    isCapitalised(word) && word.length >= SHORTEST_NAME &&
    theirs.includes(word) &&
    // Two people may well share one of their names.
    (hasByItself(ours, word) || hasByItself(theirs, word)) &&
    // Any first word is capitalised, as "Terremoto" is in both Spanish and Italian.
    (word !== ours[0] || word !== theirs[0]) &&
    !MONTH.test(word) && countriesOf(word).length === 0;
  return ours.some((word, at) =>
    isOneWordName(word) || isTwoWordName([word, ours[at + 1] ?? ""])
  );
}
