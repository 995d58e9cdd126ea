// What two titles say about being one story.
import { countryName } from "../../shared/domain/countries.ts";
import type { Page } from "../../shared/domain/wikis.ts";
import { countriesInTitle } from "../../shared/wikidata/title_countries.ts";

const WORD = /[\p{L}\p{M}]+|\d+/gu;
const CAPITALISED = /^\p{Lu}/u;
const SHORTEST_NAME = 4;
/** English titles of pages that gather unrelated news. Other languages' are known by their class. */
const LIST = /^(?:Lists? of |Deaths in |\d{4}$|\d{4} in )/;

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

/** Whether a title holds all of another, as "Death of Ada Velm" holds "Ada Velm". */
export function namesArticle(page: Page, named: Page): boolean {
  const name = wordsOf(named).join(" ");
  return name.length >= SHORTEST_NAME &&
    ` ${wordsOf(page).join(" ")} `.includes(` ${name} `);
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
  const isName = (word: string) => CAPITALISED.test(word);
  // Two people may well share one of their names.
  if (
    ours.every(isName) && theirs.every(isName) && ours.length > 1 &&
    theirs.length > 1
  ) return false;
  const countryWords = new Set(
    [a, b].flatMap(countriesInTitle).flatMap((code) =>
      countryName(code).split(" ")
    ),
  );
  return ours.some((word) =>
    isName(word) && word.length >= SHORTEST_NAME && theirs.includes(word) &&
    !countryWords.has(word) && !isCountryTitle({ ...a, title: word })
  );
}
