import { isNamespace } from "../../shared/namespaces.ts";
import { languageOfWiki } from "../../shared/wikis.ts";
// Both are by wiki id without "wiki". A main page inside a namespace needs no entry.
import mainPages from "./main_pages.json" with { type: "json" };
import namespaceNames from "./namespace_names.json" with { type: "json" };

const SISTERS =
  "wiktionary|wikibooks|wikinews|wikiquote|wikisource|wikiversity|wikivoyage";
const PROJECT = new RegExp(`(${SISTERS}|wiki)$`);
const ALWAYS = `${SISTERS}|commons|meta|wikidata`.split("|");
// No page can have these in its title, so a request for one found nothing.
const IMPOSSIBLE = /[\p{Cc}#<>[\]{|}]/u;

function fold(text: string): string {
  return text.normalize("NFC").toLowerCase();
}

function namesIn(table: Record<string, string>, key: string): string[] {
  return Object.hasOwn(table, key)
    ? table[key]?.split("|").map(fold) ?? []
    : [];
}

/** Some rows keep their percent escapes, once or twice over. */
function unescaped(title: string): string {
  try {
    for (let i = 0; i < 2 && title.includes("%"); i++) {
      title = decodeURIComponent(title).replaceAll("_", " ");
    }
  } catch {
    // A percent sign that is only that, as in "100% Love".
  }
  return title;
}

/** Tells a wiki's articles from its main page, its other namespaces, and `-`, which stands for no title. */
export function articleTest(wiki: string): (title: string) => boolean {
  const key = wiki.replace(PROJECT, "");
  const language = languageOfWiki(`${key}wiki`);
  const prefixes = new Set([
    "wp",
    ...wiki === `${key}wiki` && Object.hasOwn(namespaceNames, key)
      ? []
      : ALWAYS,
    ...namesIn(namespaceNames, key),
  ]);
  const main = new Set(["", "-", "main page", ...namesIn(mainPages, key)]);
  return (title) => {
    const plain = fold(unescaped(title));
    if (main.has(plain) || IMPOSSIBLE.test(title)) return false;
    const colon = plain.indexOf(":");
    if (colon < 0) return true;
    const prefix = plain.slice(0, colon).trim();
    // "Book: A Novel" is an article: a namespace's colon has no space after it.
    if (plain[colon + 1] === " ") return true;
    return !prefixes.has(prefix) && !isNamespace(prefix, language, "exactly");
  };
}
