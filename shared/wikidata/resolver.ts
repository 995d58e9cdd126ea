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

/** The priority of a place that an article's item points to. It goes first, to finish that article. */
const SECOND_HOP = Number.MAX_SAFE_INTEGER;

// MediaWiki allows none of these in a title, and one would split a batch of titles in two.
const IMPOSSIBLE_TITLE = /[#<>[\]|{}\p{Cc}]/u;

/** Gives an article's item or an item by its id. Rejects with `UnansweredError` when it cannot. */
type ItemSource = (
  key: LookupKey,
  priority: () => number,
) => Promise<Item | null>;

function ignoreUnanswered(error: unknown): void {
  if (!(error instanceof UnansweredError)) throw error;
}

/** Improves `lookup.placement` step by step, as the items arrive. */
async function place(
  page: Page,
  lookup: Lookup,
  get: ItemSource,
): Promise<void> {
  const item = IMPOSSIBLE_TITLE.test(page.title)
    ? null
    : await get(page, () => lookup.priority);
  if (!item) {
    lookup.placement = placeByTitle(page, "no-item");
    return;
  }
  const placed = await placeItem(item, (qid) => get(qid, () => SECOND_HOP));
  const facts = ownFacts(item);
  // Superclasses found through older items serve until the fresh ones are known.
  const superclasses = lookup.placement.page_facts?.superclasses ?? [];
  lookup.placement = { ...placed, page_facts: { ...facts, superclasses } };
  const page_facts = await withSuperclasses(
    facts,
    (qid) => get(qid, () => OPTIONAL),
  );
  lookup.placement = { ...placed, page_facts };
}

/**
 * Finds where articles belong, through Wikidata and a cache of its answers.
 *
 * The bridge calls it for live and pending edits, and `replay` for recorded ones.
 * Callers that ask about one article share one lookup, and requests keep to
 * Wikidata's rate limit. An item cached by an older version is looked up again,
 * and serves until the fresh answer arrives.
 *
 * A failure of Wikidata or of the cache never rejects a lookup, and is never taken
 * for "no item". An article that cannot be placed stays pending, for the caller
 * to ask again, and the stage reports itself degraded while Wikidata is failing.
 */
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

  #fromCache: ItemSource = async (key) => {
    const cached = await this.#cache.get(key);
    if (!cached) throw new UnansweredError("Not in the cache");
    return cached.item;
  };

  /** Asks Wikidata for what the cache lacks or holds in an older version. */
  #fromWikidata(queue: LookupQueue, page: Page, lookup: Lookup): ItemSource {
    let placedFromCache: Promise<unknown> | undefined;
    return async (key, priority) => {
      const cached = await this.#cache.get(key);
      if (!cached) return await queue.ask(key, priority());
      if (!cached.outdated) return cached.item;
      // A caller that stops waiting then has the older answer, and not a pending one.
      placedFromCache ??= place(page, lookup, this.#fromCache).catch(
        ignoreUnanswered,
      );
      await placedFromCache;
      return await queue.ask(key, priority()).catch((error) => {
        ignoreUnanswered(error);
        return cached.item;
      });
    };
  }

  async #resolve(page: Page, lookup: Lookup): Promise<void> {
    const source = this.#queue
      ? this.#fromWikidata(this.#queue, page, lookup)
      : this.#fromCache;
    try {
      await place(page, lookup, source);
    } catch (error) {
      ignoreUnanswered(error);
      if (this.#queue) return;
      lookup.placement = placeByTitle(page, "pending");
    }
    const ttl = lookup.placement.lookup === "no-item"
      ? 5 * SECOND
      : 10 * MINUTE;
    this.#recent.set(pageKey(page), lookup.placement, { ttl });
  }
}
