// Tells what a user's word names, by its spelling alone.
import type { Watched } from "../../db/watch/lists.ts";
import {
  hostOfWiki,
  type Page,
  pageKey,
  wikiOfHost,
} from "../../shared/domain/wikis.ts";
import { UsageError } from "../../shared/errors.ts";
import { excerpt } from "../../shared/files/errors.ts";

const ITEM =
  /^(?:(?:https?:\/\/)?(?:www\.|m\.)?wikidata\.org\/(?:wiki|entity)\/)?(Q[1-9]\d{0,11})(?:[#?].*)?$/i;
const SYMBOL = /^\$?([A-Z0-9^][A-Z0-9&.:=/ -]{0,23})$/i;
const NOT_IN_TITLES = /[<>[\]{}|\p{Cc}]/u;

export function entryOf(
  kind: Watched["kind"],
  value: string,
  known: Partial<Watched> = {},
): Watched {
  const unknown = { label: null, page_qid: null, wiki: null, title: null };
  return { kind, value, ...unknown, ...known };
}

export function articleEntry({ wiki, title }: Page): Watched {
  return entryOf("article", pageKey({ wiki, title }), {
    label: title,
    wiki,
    title,
  });
}

/** A title as Wikipedia spells it in its stream. */
function titleOf(text: string): string | null {
  const [first, ...rest] = text.replace(/[_\s]+/g, " ").trim().normalize();
  if (!first || NOT_IN_TITLES.test(text)) return null;
  // MediaWiki leaves ß and Georgian letters as they are.
  const capital = /[ß\p{Script=Georgian}]/u.test(first)
    ? first
    : first.toUpperCase();
  return capital + rest.join("");
}

/** Some addresses hold a bare percent sign, as in "100% Love". */
function decoded(path: string): string {
  return path.replace(
    /(%[0-9a-f]{2})+/gi,
    (run) =>
      new TextDecoder().decode(
        Uint8Array.from(run.slice(1).split("%"), (hex) => parseInt(hex, 16)),
      ),
  );
}

/** The article at an address, or named as `watch list` prints it: `enwiki:Boeing`. */
function pageOf(text: string): Page | null {
  const [, id = "", name = ""] = /^([a-z_]+wiki):(.+)$/.exec(text) ?? [];
  const url = URL.parse(/^https?:\/\//i.test(text) ? text : `https://${text}`);
  const path = /^\/(?:wiki|zh-[a-z]+|sr-e[cl])\/(.+)/.exec(url?.pathname ?? "");
  const wiki = id || wikiOfHost(url?.hostname ?? "");
  const title = titleOf(
    name || (path?.[1] ? decoded(path[1]) : url?.searchParams.get("title")) ||
      "",
  );
  return wiki && hostOfWiki(wiki) && title ? { wiki, title } : null;
}

/** An article, an item or a symbol. Throws a `UsageError` for other text. */
export function parseThing(given: string): Watched {
  const text = given.trim();
  const qid = ITEM.exec(text)?.[1]?.toUpperCase();
  if (qid) return entryOf("item", qid, { page_qid: qid });
  const page = pageOf(text);
  if (page) return articleEntry(page);
  const symbol = SYMBOL.exec(text)?.[1];
  if (symbol && !/wikipedia\.org/i.test(text)) {
    return entryOf("symbol", symbol.toUpperCase());
  }
  throw new UsageError(
    `Cannot follow ${
      excerpt(text)
    }: give a symbol such as BA, an item such as Q66, or the address of a Wikipedia article`,
  );
}
