import { readWantedIds, readWantedPages } from "../../db/additions/queue.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import type { ReadRevision } from "../../shared/domain/revision_change.ts";
import {
  languageOfWiki,
  type Page,
  pageKey,
} from "../../shared/domain/wikis.ts";
import { unescapeXml } from "../../shared/mediawiki/xml.ts";
import type { Period } from "../../shared/time/time.ts";
import { Article, MAX_PAGE_SIZE } from "./article.ts";
import { compareAcrossHidden, compareRevisions } from "./compare.ts";
import type { SpooledRevision, TextSpool } from "./spool.ts";

const STORED_AT_ONCE = 500;

/** A revision of the spool, which is parsed only if it is compared. */
type Held = SpooledRevision & { article?: Article };

function changeBetween(
  wiki: string,
  parent: Held,
  child: Held,
): ReadRevision[] {
  if (child.isTextHidden) return [];
  const parsed = (held: Held, similar?: Article): Article | undefined => {
    if (held.article) return held.article;
    const text = unescapeXml(held.text.replaceAll("\r\n", "\n"));
    if (text.length > MAX_PAGE_SIZE) return;
    return held.article = new Article(text, languageOfWiki(wiki), similar);
  };
  const before = parsed(parent, child.article);
  const after = before && parsed(child, before);
  if (!before || !after) return [];
  const compare = parent.isTextHidden ? compareAcrossHidden : compareRevisions;
  const change = compare(before, after);
  return [{ wiki, rev_id: child.id, reverted: false, ...change }];
}

/**
 * Reads and stores a period's wanted revisions from the texts of a replay. A revision whose parent
 * is not beside it in the file stays wanted.
 */
export async function readSpool(
  spool: TextSpool,
  period: Period,
  { sql, store, signal }: {
    sql: Sql;
    store(revisions: ReadRevision[]): Promise<void>;
    signal: AbortSignal;
  },
): Promise<void> {
  const pages = new Map<string, Page>();
  for (const { formerTitle, ...page } of await readWantedPages(sql, period)) {
    pages.set(pageKey(page), page);
    if (formerTitle) pages.set(pageKey({ ...page, title: formerTitle }), page);
  }
  if (pages.size === 0) return;
  const read: ReadRevision[] = [];
  let [wanted, wiki] = [new Set<number>(), ""];
  let last: Held & { page: string } | undefined;
  for await (const revision of spool.read((key) => pages.has(key))) {
    if (signal.aborted) break;
    const page = pages.get(revision.page);
    if (page && revision.page !== last?.page) {
      await store(read.splice(0));
      [wanted, wiki] = [new Set(await readWantedIds(sql, page)), page.wiki];
    }
    const parent = revision.parent === 0
      ? { id: 0, parent: 0, text: "" }
      : last;
    if (parent?.id === revision.parent && wanted.has(revision.id)) {
      read.push(...changeBetween(wiki, parent, revision));
    }
    // An export may list the newest first.
    if (
      last?.parent === revision.id && wanted.has(last.id) &&
      !revision.isTextHidden
    ) {
      read.push(...changeBetween(wiki, revision, last));
    }
    last = revision;
    if (read.length >= STORED_AT_ONCE) await store(read.splice(0));
  }
  await store(read);
}
