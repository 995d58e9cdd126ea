import type { Sql } from "../../db/postgres/connect.ts";
import { type OriginRow, storeOrigins } from "../../db/dumps/origins.ts";
import { peek } from "../../shared/files/peek.ts";
import { readText } from "../../shared/files/text.ts";
import {
  type DumpRevision,
  isDump,
  readDump,
} from "../../shared/mediawiki/dump.ts";
import { titleOfLink } from "../../shared/mediawiki/links.ts";
import { wikiOfDump } from "../pages/file_name.ts";
import type { DumpImportOptions } from "../pages/import.ts";
import { parseAddress } from "./address.ts";
import type { Locator } from "./locator.ts";
import { type HistoryRecord, readSnap } from "./snap.ts";

/** `anonymous = placed + unplaced + no_address + non_article` */
export interface HistoryCounts {
  revisions: number;
  anonymous: number;
  placed: number;
  /** The tables do not know the address. */
  unplaced: number;
  /** The editor is recorded as a host name or a script, not as an IP address. */
  no_address: number;
  non_article: number;
  /** By temporary accounts, whose addresses are not public. */
  temporary: number;
}

const CATEGORY_NAMESPACE = 14;

function categoriesOf({ links = new Set(), page }: DumpRevision): string[] {
  return [...links].flatMap((target) => {
    // A leading colon links to a category without putting the page in it.
    if (!/^\s*[^:\s][^:]*:/.test(target)) return [];
    const [, prefix = "", name = ""] =
      /^(.*?) ?: ?(.*)/.exec(titleOfLink(target, false)) ?? [];
    const space = prefix.toLowerCase();
    return space === "category" ||
        page.site.namespaces.get(space) === CATEGORY_NAMESPACE
      ? name
      : [];
  });
}

async function* readHistory(
  path: string,
  options: DumpImportOptions,
): AsyncGenerator<HistoryRecord[]> {
  const [head, text] = await peek(
    readText(path, { ...options, assumesUtf8: true }),
    4096,
  );
  if (!isDump(head.join(""))) {
    return yield* readSnap(path, text, options.wiki ?? "enwiki");
  }
  const dump = readDump(path, text, {
    wantsLinks: ({ ip, page }) => !!ip && page.namespace === 0,
  });
  for await (const batch of dump) {
    yield batch.map((revision) => ({
      wiki: wikiOfDump(path, revision.page.site, options.wiki),
      revision: revision.id,
      edited_at: new Date(revision.time),
      title: revision.page.title,
      isArticle: revision.page.namespace === 0,
      ip: revision.ip,
      isTemporaryAccount: /^~2\d{3}-/.test(revision.user ?? ""),
      categories: categoriesOf(revision),
    }));
  }
}

/**
 * Locates the anonymous article edits of one history file by their IP
 * addresses, and stores them. The import command calls it through `importEach`,
 * and the demo directly. Edits that cannot be placed are only counted. The file
 * is one transaction: if it is damaged or `signal` aborts, this throws and
 * nothing of it is stored.
 */
export async function importHistory(
  sql: Sql,
  path: string,
  locate: Locator,
  options: DumpImportOptions = {},
): Promise<HistoryCounts & { stored: number }> {
  const counts: HistoryCounts = {
    revisions: 0,
    anonymous: 0,
    placed: 0,
    unplaced: 0,
    no_address: 0,
    non_article: 0,
    temporary: 0,
  };

  function placed(
    { ip, isArticle, isTemporaryAccount, ...edit }: HistoryRecord,
  ): OriginRow[] {
    counts.revisions++;
    if (isTemporaryAccount) counts.temporary++;
    if (ip === undefined) return [];
    counts.anonymous++;
    const address = parseAddress(ip);
    const place = isArticle && address !== null && locate(address);
    counts[
      place
        ? "placed"
        : !isArticle
        ? "non_article"
        : address === null
        ? "no_address"
        : "unplaced"
    ]++;
    return place ? [{ ...edit, ...place }] : [];
  }

  async function* rows(): AsyncGenerator<OriginRow[]> {
    for await (const batch of readHistory(path, options)) {
      options.signal?.throwIfAborted();
      yield batch.flatMap(placed);
    }
  }
  const stored = await storeOrigins(sql, rows());
  return { ...counts, stored };
}
