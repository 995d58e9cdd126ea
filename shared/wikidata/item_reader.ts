import type { Placement } from "../domain/placement.ts";
import type { Page } from "../domain/wikis.ts";
import type { AnswerCache } from "./cache.ts";
import { ownFacts, withSuperclasses } from "./facts.ts";
import type { FindingWriter, Unfinished } from "./findings.ts";
import { hasClass, type Item } from "./item.ts";
import { type ItemLinks, linksOf, type LinkSources } from "./links.ts";
import { keepingTitleCountry, placeByTitle, placeItem } from "./locate.ts";
import {
  ignoreUnanswered,
  LINK,
  type LookupQueue,
  OPTIONAL,
  SECOND_HOP,
  UnansweredError,
} from "./queue.ts";
import type { LookupKey } from "./route.ts";
import { namesYear } from "./title_countries.ts";

/** An article, with its item's id if a recording gives that. It is then not looked up by its title. */
export type Article = Page & { item?: string | null };

/** An article's lookup, shared by all who wait for it. */
export interface Lookup {
  /** The best answer so far: pending, then placed, then placed with superclasses. */
  placement: Placement;
  /** Resolves when `placement` will get no better. */
  done: Promise<void>;
  priority: number;
  /** Set by a caller whose edits are stored without waiting for `done`. */
  late: boolean;
}

export interface ItemReport {
  item: Item;
  /** With all superclasses, and without any country from a title. */
  placement: Placement;
  links: ItemLinks;
}

export interface ExamineOptions {
  priority: number;
  /** Asks for the item itself again, although it is cached. */
  fresh?: boolean;
  /** Saves requests by leaving the placement incomplete. */
  linksOnly?: boolean;
}

// MediaWiki allows none of these in a title, and one would split a batch of titles in two.
const IMPOSSIBLE_TITLE = /[#<>[\]|{}\p{Cc}]/u;

/** Gives an article's item or an item by its id. Rejects with `UnansweredError` when it cannot. */
type ItemSource = (
  key: LookupKey,
  priority: () => number,
) => Promise<Item | null>;

/** Whether the item has given all that an edit needs of it. */
export function isSettled(item: Item, placement: Placement): boolean {
  const placed = placement.page_country_code &&
    placement.geo_method !== "title";
  return hasClass(item) && Boolean(placed || item.stateless);
}

/** The steps of the resolver's lookups: from an article to its item, place, superclasses and companies. */
export class ItemReader {
  #cache: AnswerCache;
  #queue: LookupQueue | null;
  #findings: FindingWriter;
  #claimantsOf: LinkSources["claimantsOf"];

  constructor(
    cache: AnswerCache,
    queue: LookupQueue | null,
    findings: FindingWriter,
    claimantsOf: LinkSources["claimantsOf"],
  ) {
    this.#cache = cache;
    this.#queue = queue;
    this.#findings = findings;
    this.#claimantsOf = claimantsOf;
  }

  /**
   * Improves `lookup.placement` as the items arrive, and calls `onPlaced` before it looks for
   * superclasses. Gives undefined if the article stays pending, to be asked about again.
   */
  async place(
    page: Article,
    lookup: Lookup,
    onPlaced: () => void,
  ): Promise<{ saved: Promise<unknown>; mayImprove: boolean } | undefined> {
    const nothingToSave = { saved: Promise.resolve(), mayImprove: false };
    let placedFromCache: Promise<unknown> | undefined;
    let outdated = false;
    const get: ItemSource = async (key, priority) => {
      const cached = await this.#cache.get(key);
      if (!cached) return await this.#ask(key, priority());
      if (!cached.outdated || !this.#queue) return cached.item;
      // A caller that stops waiting then has the older answer, and not a pending one.
      await (placedFromCache ??= this.#placeFromCache(page, lookup));
      const fresh = await this.#ask(key, priority()).catch(ignoreUnanswered);
      if (fresh === undefined) outdated = true;
      return fresh === undefined ? cached.item : fresh;
    };

    const item = await this.#locate(page, lookup, get).catch(ignoreUnanswered);
    if (item === undefined) {
      if (this.#queue) return undefined;
      lookup.placement = placeByTitle(page, "pending");
      return nothingToSave;
    }
    onPlaced();
    if (!item) return nothingToSave;

    // An older item lacks its listings, and must not pass for one that has none.
    const links = this.#queue && !outdated
      ? this.#linksOf(item, LINK, page.title).catch(ignoreUnanswered)
      : undefined;
    const whole = await this.#addSuperclasses(item, lookup, get);
    if (!this.#queue) return nothingToSave;
    const settled = isSettled(item, lookup.placement);
    const young = !hasClass(item) || this.#cache.wasBare(page) ||
      namesYear(page.title);
    const sentEarly = lookup.late &&
      Boolean(lookup.placement.page_facts?.superclasses.length);
    const save = async () => {
      const found = await links ?? null;
      let unfinished: Unfinished | null = settled ? null : "unplaced";
      if (!whole || !found || sentEarly) unfinished = "partial";
      if (!settled && young) unfinished = "young";
      await this.#findings.add({ qid: item.id, links: found, unfinished });
    };
    return { saved: save(), mayImprove: !whole || !settled };
  }

  /** See `Resolver.examine`. */
  async examine(
    key: LookupKey,
    { priority, fresh, linksOnly }: ExamineOptions,
  ): Promise<ItemReport | null | undefined> {
    const title = typeof key === "string" ? undefined : key.title;
    if (IMPOSSIBLE_TITLE.test(title ?? "")) return null;
    const getItem = (qid: string) => this.#latest(qid, priority);
    const getDetail = linksOnly ? () => Promise.resolve(null) : getItem;
    try {
      const item =
        await (fresh ? this.#ask(key, priority) : this.#latest(key, priority));
      if (!item) return null;
      const [placed, page_facts, links] = await Promise.all([
        placeItem(item, getDetail),
        withSuperclasses(ownFacts(item), getDetail),
        this.#linksOf(item, priority, title),
      ]);
      // Edits keep the id that they were stored with, though its item has been merged into another.
      const merged = typeof key === "string" && key !== item.id
        ? [{ ...links, qid: key }]
        : [];
      const saved = await Promise.all(
        [links, ...merged].map((links) =>
          this.#findings.add({ qid: links.qid, links })
        ),
      );
      if (saved.includes(false)) return undefined;
      return { item, placement: { ...placed, page_facts }, links };
    } catch (error) {
      return ignoreUnanswered(error);
    }
  }

  #linksOf(item: Item, priority: number, title?: string): Promise<ItemLinks> {
    return linksOf(item, {
      getItem: (qid) => this.#latest(qid, priority),
      claimantsOf: this.#claimantsOf,
    }, title);
  }

  #ask(key: LookupKey, priority: number): Promise<Item | null> {
    return this.#queue?.ask(key, priority) ??
      Promise.reject(new UnansweredError("Not in the cache"));
  }

  /** The item as this version reads it, from the cache or else from Wikidata. */
  async #latest(key: LookupKey, priority: number): Promise<Item | null> {
    const cached = await this.#cache.get(key);
    return cached && !cached.outdated
      ? cached.item
      : await this.#ask(key, priority);
  }

  async #placeFromCache(page: Article, lookup: Lookup): Promise<void> {
    const get: ItemSource = async (key) => {
      const cached = await this.#cache.get(key);
      if (!cached) throw new UnansweredError("Not in the cache");
      return cached.item;
    };
    const item = await this.#locate(page, lookup, get).catch(ignoreUnanswered);
    if (item) await this.#addSuperclasses(item, lookup, get);
  }

  async #locate(
    page: Article,
    lookup: Lookup,
    get: ItemSource,
  ): Promise<Item | null> {
    const item = IMPOSSIBLE_TITLE.test(page.title)
      ? null
      : await get(page.item ?? { wiki: page.wiki, title: page.title }, () =>
        lookup.priority);
    if (!item) {
      lookup.placement = placeByTitle(page, "no-item");
      return null;
    }
    const placed = await placeItem(item, (qid) => get(qid, () => SECOND_HOP));
    // Superclasses found through older items serve until the fresh ones are known.
    const superclasses = lookup.placement.page_facts?.superclasses ?? [];
    lookup.placement = {
      ...keepingTitleCountry(placed, page, item, this.#cache.wasBare(page)),
      page_facts: { ...ownFacts(item), superclasses },
    };
    return item;
  }

  /** Adds those that can be had, and says whether that was all of them. */
  async #addSuperclasses(
    item: Item,
    lookup: Lookup,
    get: ItemSource,
  ): Promise<boolean> {
    let whole = true;
    const page_facts = await withSuperclasses(ownFacts(item), async (qid) => {
      const found = await get(qid, () => OPTIONAL).catch(ignoreUnanswered);
      if (found === undefined) whole = false;
      return found ?? null;
    });
    lookup.placement = { ...lookup.placement, page_facts };
    return whole;
  }
}
