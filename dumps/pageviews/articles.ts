import {
  hasNamespaceList,
  isNamespace,
} from "../../shared/domain/namespaces.ts";
import { languageOfWiki } from "../../shared/domain/wikis.ts";
import { mainPageTitles } from "./main_pages.ts";

const PROJECT =
  /(wiktionary|wikibooks|wikinews|wikiquote|wikisource|wikiversity|wikivoyage|wiki)$/;
/** One to three words, as in "Spesiaal" or "Discussiun utilisader", and not the "3" of "3:10 to Yuma". */
const NAMESPACE_SHAPE = /^[^\s\d]+( [^\s\d]+){0,2}$/;
// No page can have these in its title, so a request for one found nothing.
const IMPOSSIBLE = /[\p{Cc}#<>[\]{|}]/u;

function fold(text: string): string {
  return text.normalize("NFC").toLowerCase();
}

/** Some rows keep their percent escapes, once or twice over. */
function unescaped(title: string): string {
  try {
    for (let i = 0; i < 2 && title.includes("%"); i++) {
      title = decodeURIComponent(title).replaceAll("_", " ");
    }
  } catch {
    // The percent sign is literal, as in "100% Love".
  }
  return title;
}

/** Tells a wiki's articles from its main page, its other namespaces, and `-`, which stands for no title. */
export function articleTest(wiki: string): (title: string) => boolean {
  const key = wiki.replace(PROJECT, "");
  const language = languageOfWiki(`${key}wiki`);
  const listed = wiki === `${key}wiki` && hasNamespaceList(language);
  const main = new Set(["", "-", ...mainPageTitles(key).map(fold)]);
  return (title) => {
    const plain = fold(unescaped(title));
    if (main.has(plain) || IMPOSSIBLE.test(title)) return false;
    const colon = plain.indexOf(":");
    if (colon < 0) return true;
    const prefix = plain.slice(0, colon).trim();
    // "Book: A Novel" is an article: a namespace's colon has no space after it.
    if (plain[colon + 1] === " ") return true;
    return listed
      ? prefix !== "wp" && !isNamespace(prefix, language, "loosely")
      : !NAMESPACE_SHAPE.test(prefix);
  };
}
