import type { Sql } from "../../db/postgres/connect.ts";
import {
  type PageRow,
  type PagesStored,
  storePages,
} from "../../db/dumps/pages.ts";
import { readText, type TextOptions } from "../../shared/files/text.ts";
import {
  type DumpRevision,
  type DumpSite,
  readDump,
} from "../../shared/mediawiki/dump.ts";
import { titleOfLink } from "../../shared/mediawiki/links.ts";
import { editionOf, wikiOfDump } from "./file_name.ts";

export interface DumpImportOptions extends TextOptions {
  /** The wiki, for a file that does not name its own. */
  wiki?: string;
  signal?: AbortSignal;
}

export interface PageCounts {
  wiki: string | null;
  /** In every namespace, as are `redirects` and `revisions`. */
  pages: number;
  articles: number;
  redirects: number;
  revisions: number;
}

/** The articles that the targets may name: those outside every other namespace. */
function articleTitles(targets: Set<string>, site: DumpSite): string[] {
  const titles = new Set<string>();
  for (const target of targets) {
    const title = titleOfLink(target, site.capitalises);
    const colon = title.indexOf(":");
    if (colon > 0 && site.namespaces.has(title.slice(0, colon).toLowerCase())) {
      continue;
    }
    if (title) titles.add(title);
  }
  return [...titles];
}

function rowOf(wiki: string, { page, id, time, links }: DumpRevision): PageRow {
  const { site, redirect } = page;
  const [firstLink = ""] = redirect === "" && links || [];
  return {
    wiki,
    page_id: page.id,
    title: page.title,
    redirect_to: redirect === undefined
      ? null
      : redirect || titleOfLink(firstLink, site.capitalises),
    last_edit: new Date(time),
    revision: id,
    links: redirect !== undefined
      ? []
      : links
      ? articleTitles(links, site)
      : null,
  };
}

/** Each page's latest revision, wherever in the page it stands. */
async function* latestRevisions(
  batches: AsyncIterable<DumpRevision[]>,
  counts: PageCounts,
): AsyncGenerator<DumpRevision[]> {
  let latest: DumpRevision | undefined;
  for await (const batch of batches) {
    counts.revisions += batch.length;
    const finished: DumpRevision[] = [];
    for (const revision of batch) {
      if (latest && revision.page !== latest.page) finished.push(latest);
      else if (
        latest && (revision.time - latest.time || revision.id - latest.id) < 0
      ) continue;
      latest = revision;
    }
    yield finished;
  }
  if (latest) yield [latest];
}

/**
 * Stores the articles and redirects of one XML dump, each at its latest
 * revision. The import command calls it through `importEach`, and the demo
 * directly; the caller must run `countLinks` after the last file. The file is
 * one transaction: if it is damaged or `signal` aborts, this throws and nothing
 * of it is stored.
 */
export async function importPages(
  sql: Sql,
  path: string,
  options: DumpImportOptions = {},
): Promise<PageCounts & PagesStored> {
  const counts: PageCounts = {
    wiki: null,
    pages: 0,
    articles: 0,
    redirects: 0,
    revisions: 0,
  };
  let textless = 0;

  async function* rows(): AsyncGenerator<PageRow[]> {
    const revisions = readDump(path, readText(path, options), {
      wantsLinks: ({ page }) => page.namespace === 0 && !page.redirect,
    });
    for await (const batch of latestRevisions(revisions, counts)) {
      options.signal?.throwIfAborted();
      yield batch.flatMap((revision) => {
        const { site, namespace, redirect } = revision.page;
        counts.wiki = wikiOfDump(path, site, options.wiki);
        counts.pages++;
        if (redirect !== undefined) counts.redirects++;
        if (namespace !== 0) return [];
        const row = rowOf(counts.wiki, revision);
        if (redirect === undefined) counts.articles++;
        if (!row.links) textless++;
        return row;
      });
    }
  }

  const stored = await storePages(sql, rows(), editionOf(path));
  if (textless > 0) {
    options.onWarning?.(
      `${textless} of its articles have no text, as in a stub dump, so it gives no links for them`,
    );
  }
  return { ...counts, ...stored };
}
