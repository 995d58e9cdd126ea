import { basename } from "node:path";
import type { DumpEdition } from "../../db/dumps/pages.ts";
import { FileError } from "../../shared/files/errors.ts";
import type { DumpSite } from "../../shared/mediawiki/dump.ts";
import { parseIsoTime } from "../../shared/time/time.ts";

/** What names such as `enwiki-20260101-pages-articles1.xml-p1p41242.bz2` say. */
export function editionOf(path: string): DumpEdition & { wiki?: string } {
  const name = basename(path);
  const [, wiki, year, month, day] =
    /^([a-z_]+wik[a-z]+)-(?:(\d{4})-?(\d\d)-?(\d\d)\b)?/.exec(name) ?? [];
  const [, first, last = first] = /-p(\d+)(?:p(\d+)|r\d+r\d+)\b/.exec(name) ??
    [];
  const date = parseIsoTime(`${year}-${month}-${day}`);
  return {
    wiki,
    ...date !== null && { date: new Date(date) },
    ...first && { firstPage: Number(first), lastPage: Number(last) },
  };
}

/** A dump's wiki: from its header, or else as the user gave it, or else from the file's name. */
export function wikiOfDump(
  path: string,
  site: DumpSite,
  given?: string,
): string {
  const wiki = site.wiki ?? given ?? editionOf(path).wiki;
  if (wiki && /^[\w-]{1,64}$/.test(wiki)) return wiki;
  throw new FileError(
    path,
    "it names no wiki; say which with --wiki, such as --wiki enwiki",
  );
}
