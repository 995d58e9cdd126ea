import { wikiNamed, wikiOfHost } from "./wikis.ts";

/** Who asked for a page: people, programs that pose as people, or declared crawlers. */
export const AGENTS = ["user", "automated", "spider"] as const;
export type Agent = typeof AGENTS[number];

const SISTER =
  /^([a-z0-9_-]+?)\.?(wiktionary|wiki(?:books|news|quote|source|versity|voyage))$/;

/** The id of the wiki at a host without `.org`: `en.wikipedia` is enwiki, `de.wikivoyage` dewikivoyage. */
export function wikiOfSite(site: string): string | null {
  const [, name = "", project = ""] =
    /^(?:([a-z0-9-]+)\.)?([a-z]+)$/.exec(site) ?? [];
  if (project === "wikipedia") return wikiOfHost(`${site}.org`);
  if (
    project === "wikidata" || project === "mediawiki" ||
    project === "wikifunctions"
  ) {
    return `${name.startsWith("test") ? name : ""}${project}wiki`;
  }
  if (!name || !project.startsWith("wik")) return null;
  // Chapters, such as nl.wikimedia, have a country's two letters.
  const suffix = project === "wikimedia" && name.length > 2 ? "wiki" : project;
  return `${name.replaceAll("-", "_")}${suffix}`;
}

/** The wiki that a user calls `de`, `dewiki`, `dewikivoyage` or `commons.wikimedia.org`; null for other text. */
export function viewedWikiNamed(given: string): string | null {
  const name = given.trim().toLowerCase().replace(/\.org$/, "");
  const [, language, project] = SISTER.exec(name) ?? [];
  if (language) return `${language.replaceAll("-", "_")}${project}`;
  return wikiNamed(name) ??
    (/^[a-z0-9_]{2,30}wiki(media)?$/.test(name) ? name : wikiOfSite(name));
}
