// Hosted under wikipedia.org, but no encyclopedias.
const NOT_ENCYCLOPEDIAS = new Set([
  "testwiki",
  "test2wiki",
  "tenwiki",
  "nostalgiawiki",
  "thankyouwiki",
  "abstractwiki",
]);

/** Wikis whose id does not follow from their host. */
const RENAMED_HOSTS = new Map([["be_x_oldwiki", "be-tarask.wikipedia.org"]]);

// A language code, where sister projects have a word: commonswiki, metawiki.
const WIKIPEDIA_ID = /^(simple|[a-z]{2,3}(?:_[a-z]+)*)wiki$/;

/** Whether a wiki is a language edition of Wikipedia. */
export function isWikipedia(wiki: string, host: string): boolean {
  return host.endsWith(".wikipedia.org") && !NOT_ENCYCLOPEDIAS.has(wiki);
}

/** The host of a Wikipedia, for records that give only its id; null for other wikis. */
export function hostOfWiki(wiki: string): string | null {
  const language = WIKIPEDIA_ID.exec(wiki)?.[1];
  if (!language) return null;
  return RENAMED_HOSTS.get(wiki) ??
    `${language.replaceAll("_", "-")}.wikipedia.org`;
}

/** The id of a Wikipedia, for records that give only its host; null for other hosts. */
export function wikiOfHost(host: string): string | null {
  for (const [wiki, renamed] of RENAMED_HOSTS) {
    if (host === renamed) return wiki;
  }
  const language = /^([a-z0-9-]+)\.(?:m\.)?wikipedia\.org$/.exec(host)?.[1];
  return language ? `${language.replaceAll("-", "_")}wiki` : null;
}

/** The id of the Wikipedia that a user calls `de`, `dewiki` or `de.wikipedia.org`; null for other text. */
export function wikiNamed(name: string): string | null {
  const short = name.trim().toLowerCase()
    .replace(/(wiki|\.wikipedia(\.org)?)$/, "");
  const wiki = wikiOfHost(`${short.replaceAll("_", "-")}.wikipedia.org`);
  return wiki && hostOfWiki(wiki) ? wiki : null;
}

/** As `wikiNamed`, but any other wiki that has dumps may be named by its id: `elwikivoyage`. */
export function dumpWikiNamed(name: string): string | null {
  const id = name.trim().toLowerCase();
  return /^\w{0,30}wik\w{1,30}$/.test(id) ? id : wikiNamed(id);
}

/** Wiki ids that are not the code of their language. */
const LANGUAGES = new Map([
  ["simple", "en"],
  ["als", "gsw"],
  ["bat_smg", "sgs"],
  ["be_x_old", "be"],
  ["fiu_vro", "vro"],
  ["roa_rup", "rup"],
  ["zh_classical", "lzh"],
  ["zh_min_nan", "nan"],
  ["zh_yue", "yue"],
]);

/** The language code of a Wikipedia: `de` for dewiki, `en` for simplewiki. */
export function languageOfWiki(wiki: string): string {
  const name = wiki.replace(/wiki$/, "");
  return LANGUAGES.get(name) ?? name.replace(/_.*/, "");
}

/** One article in one language edition. */
export interface Page {
  wiki: string;
  title: string;
}

/** Identifies a page in maps and as a Kafka key. */
export function pageKey({ wiki, title }: Page): string {
  return `${wiki}:${title}`;
}

// Links are built from a checked host and numbers, never from an event's own URLs.
function siteUrl(wiki: string): string {
  return `https://${hostOfWiki(wiki) ?? "www.wikipedia.org"}`;
}

export function articleUrl({ wiki, title }: Page): string {
  const path = encodeURIComponent(title.toWellFormed().replaceAll(" ", "_"));
  return `${siteUrl(wiki)}/wiki/${path}`;
}

/** The diff of an edit, or the page's history when the revision is unknown. */
export function diffUrl(edit: Page & { rev_new: number | null }): string {
  return edit.rev_new
    ? `${siteUrl(edit.wiki)}/w/index.php?diff=${edit.rev_new}`
    : `${articleUrl(edit)}?action=history`;
}
