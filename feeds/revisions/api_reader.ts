import { LRUCache } from "lru-cache";
import {
  markUnreadable,
  postpone,
  readDueRevisions,
  type Share,
  type WantedRevision,
} from "../../db/additions/queue.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import { takingTurns } from "../../shared/async/waiting.ts";
import type { ReadRevision } from "../../shared/domain/revision_change.ts";
import { languageOfWiki } from "../../shared/domain/wikis.ts";
import { ApiError, type WikipediaApi } from "../../shared/mediawiki/api.ts";
import { DAY, SECOND } from "../../shared/time/time.ts";
import { Article, MAX_PAGE_SIZE } from "./article.ts";
import { compareAcrossHidden, compareRevisions } from "./compare.ts";
import { type FetchedRevision, fetchRevisions, MOST_IDS } from "./fetch.ts";
import { hideAsWikipediaDoes, REPLICA_LAG } from "./hiding.ts";

const BATCH_BYTES = 8_000_000;
const MOST_MISSES = 3;
/** Each round asks for the parents that only the last could name. */
const MOST_ROUNDS = 6;
const REVERT_TAGS = ["mw-undo", "mw-rollback", "mw-manual-revert"];

export interface ApiReaderOptions {
  sql: Sql;
  api: WikipediaApi;
  store(revisions: ReadRevision[]): Promise<void>;
  /** How long a failed batch stands aside, so that one wiki's trouble holds up no other. */
  retryMs?: number;
  replicaLag?: number;
}

type Fetched = Map<number, FetchedRevision | "gone">;

const isTooLarge = ({ bytes }: WantedRevision): boolean =>
  (bytes ?? 0) > MAX_PAGE_SIZE;

/** A recording's invented ids would bring some other page's text. */
function isAnother(wanted: WantedRevision, found: FetchedRevision): boolean {
  return found.title !== wanted.title &&
    Math.abs(found.time - +wanted.dt) > DAY;
}

/** Reads wanted revisions from Wikipedia's API, one request's worth at a time. */
export class ApiReader {
  #options: Required<ApiReaderOptions>;
  /** The latest revisions of busy pages, which the next edits will have as their parents. */
  #latest = new LRUCache<string, Article>({
    maxSize: 6_000_000,
    sizeCalculation: ({ size }) => size + 1000,
  });

  constructor(options: ApiReaderOptions) {
    this.#options = {
      retryMs: 10 * SECOND,
      replicaLag: REPLICA_LAG,
      ...options,
    };
  }

  /**
   * Reads and stores the most urgent of a share's due revisions, and returns how many it dealt with.
   * A failure is thrown, and leaves them wanted.
   */
  async readBatch(share: Share, signal: AbortSignal): Promise<number> {
    const { sql, retryMs } = this.#options;
    const due = await readDueRevisions(sql, share, MOST_IDS);
    const wiki = due[0]?.wiki;
    if (!wiki) return 0;
    const oversized = due.filter(isTooLarge).map(({ rev_id }) => rev_id);
    await markUnreadable(sql, wiki, oversized);
    const ids = new Set<number>();
    let bytes = 0;
    const batch = due.filter((wanted) => !isTooLarge(wanted)).filter(
      (wanted) => {
        const before = ids.size;
        for (const id of [wanted.rev_id, wanted.parent]) if (id) ids.add(id);
        bytes += (ids.size - before) * (wanted.bytes ?? 0);
        return ids.size <= MOST_IDS && bytes <= BATCH_BYTES;
      },
    );
    try {
      await this.#readOrHalve(batch, signal);
    } catch (error) {
      const failed = batch.map(({ rev_id }) => rev_id);
      if (signal.aborted) throw error;
      await postpone(sql, wiki, failed, { ms: retryMs, missed: false });
      throw error;
    }
    return oversized.length + batch.length;
  }

  async #readOrHalve(
    batch: WantedRevision[],
    signal: AbortSignal,
  ): Promise<void> {
    const [first] = batch;
    if (!first) return;
    try {
      await this.#read(first, batch, signal);
    } catch (error) {
      const code = error instanceof ApiError ? error.code : "";
      if (code !== "too-large" && code !== "unknown-wiki") throw error;
      if (batch.length === 1) {
        return await markUnreadable(this.#options.sql, first.wiki, [
          first.rev_id,
        ]);
      }
      await this.#readOrHalve(batch.slice(0, batch.length >> 1), signal);
      await this.#readOrHalve(batch.slice(batch.length >> 1), signal);
    }
  }

  async #read(
    { wiki, priority }: WantedRevision,
    batch: WantedRevision[],
    signal: AbortSignal,
  ): Promise<void> {
    const { sql, api, store, replicaLag } = this.#options;
    const language = languageOfWiki(wiki);
    const articles = new Map<number, Article>([[0, new Article("", language)]]);
    for (const { parent } of batch) {
      const held = this.#latest.get(`${wiki} ${parent}`);
      if (parent && held) articles.set(parent, held);
    }
    const fetched: Fetched = new Map();
    const visible = (id: number | null | undefined) => {
      const found = fetched.get(id ?? NaN);
      return found === "gone" ? undefined : found;
    };
    const parentOf = ({ parent, rev_id }: WantedRevision) =>
      parent ?? visible(rev_id)?.parent;
    /** The parent, or where that is hidden the nearest revision that is not. */
    const baseOf = (wanted: WantedRevision) => {
      let id = parentOf(wanted);
      while (id && !articles.has(id) && visible(id)?.hidden.text) {
        const older = visible(id)?.parent;
        id = older !== undefined && older < id ? older : undefined;
      }
      return id;
    };
    const asked = new Set<number>();
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const parents = batch.flatMap((wanted) => baseOf(wanted) ?? [])
        .filter((id) => !articles.has(id));
      const ids = new Set([...batch.map(({ rev_id }) => rev_id), ...parents])
        .difference(asked);
      if (ids.size === 0) break;
      const options = { priority, signal, withText: true };
      for (const entry of await fetchRevisions(api, wiki, [...ids], options)) {
        fetched.set(...entry);
      }
      for (const id of ids) asked.add(id);
    }
    const articleOf = (id: number, similar?: Article): Article | undefined => {
      const text = visible(id)?.text;
      if (articles.has(id) || text === undefined) return articles.get(id);
      if (text.length > MAX_PAGE_SIZE) return;
      return articles.set(id, new Article(text, language, similar)).get(id);
    };

    const read: ReadRevision[] = [];
    const shown: [number, FetchedRevision][] = [];
    const [missed, unreadable]: [number[], number[]] = [[], []];
    const giveWay = takingTurns();
    for (const wanted of batch) {
      const { rev_id, misses } = wanted;
      const [found, parent = NaN] = [visible(rev_id), parentOf(wanted)];
      const base = baseOf(wanted) ?? NaN;
      const isOurs = found && !isAnother(wanted, found);
      if (isOurs) shown.push([rev_id, found]);
      const before = isOurs ? articleOf(base) : undefined;
      const after = before && articleOf(rev_id, before);
      if (!found || !before || !after) {
        const isMissing = !found || (isOurs && !before && !visible(parent));
        (isMissing && misses + 1 < MOST_MISSES ? missed : unreadable).push(
          rev_id,
        );
        continue;
      }
      const compare = base === parent ? compareRevisions : compareAcrossHidden;
      const { passages, steps } = compare(before, after);
      const isRevert = REVERT_TAGS.some((tag) => found.tags.includes(tag));
      const reverted = found.tags.includes("mw-reverted");
      read.push({
        wiki,
        rev_id,
        passages: isRevert ? [] : passages,
        steps,
        reverted,
      });
      if (parent) articles.delete(parent);
      this.#latest.delete(`${wiki} ${parent}`);
      this.#latest.set(`${wiki} ${rev_id}`, after);
      // The stream may be read by this same process.
      await giveWay();
    }
    await hideAsWikipediaDoes(sql, wiki, shown);
    await store(read);
    await markUnreadable(sql, wiki, unreadable);
    await postpone(sql, wiki, missed, { ms: replicaLag, missed: true });
  }
}
