import { languageOfWiki } from "../../shared/domain/wikis.ts";

const LANGUAGES = new Intl.DisplayNames("en", { type: "language" });

/** "German" for dewiki. A wiki whose language has no name keeps its id. */
export function languageName(wiki: string): string {
  if (wiki === "simplewiki") return "Simple English";
  const code = languageOfWiki(wiki);
  return /^[a-z]{2,3}$/.test(code) && LANGUAGES.of(code) || wiki;
}
