import { LRUCache } from "lru-cache";
import { PENDING, type Placement } from "../domain/placement.ts";
import type { Settings } from "../settings/settings.ts";
import type { Stage } from "../telemetry/stage.ts";
import { MINUTE, SECOND } from "../time/time.ts";
import { type Page, pageKey } from "../domain/wikis.ts";
import { AnswerCache, type AnswerStore } from "./cache.ts";
import { WikidataClient } from "./client.ts";
import { ownFacts, withSuperclasses } from "./facts.ts";
import type { Item } from "./item.ts";
import { placeByTitle, placeItem } from "./locate.ts";
import { LookupQueue, OPTIONAL, UnansweredError } from "./queue.ts";
import type { LookupKey } from "./route.ts";

export interface ResolverOptions {
  settings: Settings;
  store: AnswerStore;
  stage: Stage;
  /** `live` gathers lookups over a few seconds, `batch` does not, and `offline` makes none. */
  mode: "live" | "batch" | "offline";
}

/** An article's lookup, shared by all who wait for it. */
export interface Lookup {
  /** The best answer so far: pending, then placed, then placed with superclasses. */
  placement: Placement;
  /** Resolves when `placement` will get no better. */
  done: Promise<void>;
  priority: number;
}

/** A place that an article points to goes first, since that article is half done. */
const SECOND_HOP = Number.MAX_SAFE_INTEGER;

// MediaWiki allows none of these in a title, and one would split a batch of titles in two.
const IMPOSSIBLE_TITLE = /[#<>[\]|{}\p{Cc}]/u;

/** Finds where articles belong, through Wikidata and a cache of its answers. */
export class Resolver implements AsyncDisposable {
  #cache: AnswerCache;
  #queue: LookupQueue | null = null;
  #underWay = new Map<string, Lookup>();
  #recent = new LRUCache<string, Placement>({ max: 20_000 });

  constructor({ settings, store, stage, mode }: ResolverOptions) {
    this.#cache = new AnswerCache(store, stage.log, mode === "offline");
    if (mode === "offline") return;
    const client = new WikidataClient(settings, stage);
    if (client.advice) stage.log.warn(client.advice);
    stage.setState("ok", client.advice);
    this.#queue = new LookupQueue({
      client,
      cache: this.#cache,
      stage,
      batched: mode === "batch",
    });
  }

  /** The placement of an article resolved a moment ago, without waiting. */
  known(page: Page): Placement | undefined {
    return this.#recent.get(pageKey(page));
  }

  /**
   * Starts or joins an article's lookup. Weights add up, and the heaviest goes
   * first: a live edit weighs 1, and work that can wait weighs less.
   */
  lookUp(page: Page, weight = 1): Lookup {
    const key = pageKey(page);
    const joined = this.#underWay.get(key);
    if (joined) {
      this.#queue?.raise(page, joined.priority += weight);
      return joined;
    }
    const lookup: Lookup = {
      placement: PENDING,
      done: Promise.resolve(),
      priority: weight,
    };
    // Only the names are kept: `page` may be a whole edit.
    lookup.done = this.#resolve({ wiki: page.wiki, title: page.title }, lookup)
      .finally(() => this.#underWay.delete(key));
    this.#underWay.set(key, lookup);
    return lookup;
  }

  /** Ends every lookup under way with what it has. */
  async [Symbol.asyncDispose](): Promise<void> {
    await this.#queue?.[Symbol.asyncDispose]();
    await Promise.all(
      [...this.#underWay.values()].map((lookup) => lookup.done),
    );
  }

  async #get(subject: LookupKey, priority: () => number): Promise<Item | null> {
    const cached = await this.#cache.get(subject);
    if (cached !== undefined) return cached;
    if (!this.#queue) throw new UnansweredError("Working offline");
    return await this.#queue.ask(subject, priority());
  }

  async #resolve(page: Page, lookup: Lookup): Promise<void> {
    try {
      const item = IMPOSSIBLE_TITLE.test(page.title)
        ? null
        : await this.#get(page, () => lookup.priority);
      if (item) {
        const place = await placeItem(
          item,
          (qid) => this.#get(qid, () => SECOND_HOP),
        );
        const facts = ownFacts(item);
        lookup.placement = { ...place, page_facts: facts };
        const page_facts = await withSuperclasses(
          facts,
          (qid) => this.#get(qid, () => OPTIONAL),
        );
        lookup.placement = { ...place, page_facts };
      } else lookup.placement = placeByTitle(page, "no-item");
    } catch (error) {
      if (!(error instanceof UnansweredError)) throw error;
      if (this.#queue) return;
      lookup.placement = placeByTitle(page, "pending");
    }
    const ttl = lookup.placement.lookup === "no-item"
      ? 5 * SECOND
      : 10 * MINUTE;
    this.#recent.set(pageKey(page), lookup.placement, { ttl });
  }
}
