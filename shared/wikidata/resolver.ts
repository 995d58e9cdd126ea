import { LRUCache } from "lru-cache";
import { PENDING, type Placement } from "../domain/placement.ts";
import { type Page, pageKey } from "../domain/wikis.ts";
import {
  type Priority,
  type TurnStore,
  WikimediaBudget,
} from "../net/wikimedia_budget.ts";
import type { Settings } from "../settings/settings.ts";
import type { Stage } from "../telemetry/stage.ts";
import { MINUTE, SECOND } from "../time/time.ts";
import { AnswerCache, type AnswerStore } from "./cache.ts";
import { WikidataClient } from "./client.ts";
import { FindingWriter, type SaveFindings } from "./findings.ts";
import {
  type Article,
  type ExamineOptions,
  ItemReader,
  type ItemReport,
  type Lookup,
} from "./item_reader.ts";
import type { LinkSources } from "./links.ts";
import { LookupQueue, UnansweredError } from "./queue.ts";
import type { LookupKey } from "./route.ts";
import { Troubles } from "./troubles.ts";

export type { Lookup };

/** Where a resolver keeps what it learns. Get it from `answerStore` in db/. */
export interface ResolverStore extends AnswerStore {
  /** Without it, this resolver keeps to Wikimedia's limit alone. */
  turns?: TurnStore;
  saveFindings?: SaveFindings;
  claimantsOf?: LinkSources["claimantsOf"];
}

export interface ResolverOptions {
  settings: Settings;
  store: ResolverStore;
  stage: Stage;
  /** `live` gathers lookups over a few seconds, `batch` does not, and `offline` makes none. */
  mode: "live" | "batch" | "offline";
  /** Default `placing`. */
  priority?: Priority;
}

/**
 * Finds where articles belong and which companies they touch, through Wikidata and a cache of its
 * answers.
 *
 * The bridge calls it for live and pending edits, and `replay` for recorded ones.
 * Callers that ask about one article share one lookup, and requests keep to
 * Wikimedia's limit. An item cached by an older version is looked up again,
 * and serves until the fresh answer arrives.
 *
 * A failure of Wikidata or of the store never rejects a lookup, and is never taken
 * for "no item". An article that cannot be placed stays pending, for the caller
 * to ask again, and the stage reports itself degraded while anything is failing.
 */
export class Resolver implements AsyncDisposable {
  #mode: ResolverOptions["mode"];
  #client: WikidataClient;
  #queue: LookupQueue | null = null;
  #cache: AnswerCache;
  #reader: ItemReader;
  #underWay = new Map<string, Lookup>();
  #finishing = new Set<Promise<unknown>>();
  #recent: LRUCache<string, Placement>;

  readonly budget: WikimediaBudget;
  readonly troubles: Troubles;
  /** Told when a lookup that is marked `late` has placed its article. */
  onLateAnswer: ((page: Page, lookup: Lookup) => void) | null = null;

  constructor(options: ResolverOptions) {
    const { settings, store, stage, mode, priority = "placing" } = options;
    const troubles = this.troubles = new Troubles(stage);
    // Live, these are kept for ten minutes, in which about 4,000 edits are made.
    this.#recent = new LRUCache({ max: mode === "live" ? 8000 : 20_000 });
    const budget = new WikimediaBudget(settings, store.turns, stage);
    const cache = this.#cache = new AnswerCache(
      store,
      troubles,
      mode === "offline",
    );
    const client = new WikidataClient({
      settings,
      budget,
      priority,
      stage,
      troubles,
    });
    [this.#mode, this.budget, this.#client] = [mode, budget, client];
    if (mode !== "offline") {
      if (priority === "placing") troubles.advice = budget.advice;
      if (troubles.advice) stage.log.warn(troubles.advice);
      troubles.show();
      const batched = mode === "batch";
      this.#queue = new LookupQueue({ client, cache, stage, batched });
    }
    const save = store.saveFindings ?? (() => Promise.resolve());
    const findings = new FindingWriter(save, troubles);
    this.#reader = new ItemReader(
      cache,
      this.#queue,
      findings,
      (qid) => this.#claimantsOf(store, qid),
    );
  }

  get offline(): boolean {
    return this.#mode === "offline";
  }

  /** Requests to Wikidata that have failed in a row. */
  get failures(): number {
    return this.#client.failures;
  }

  /** The lookups that wait for a request, apart from those of the background. */
  get waiting(): number {
    return this.#queue?.waiting ?? 0;
  }

  /** The placement of an article resolved a moment ago, without waiting. */
  known(page: Page): Placement | undefined {
    return this.#recent.get(pageKey(page));
  }

  /** Drops what is remembered of a title, as when its article is moved. The store is the caller's to clear. */
  forget(page: Page): void {
    this.#recent.delete(pageKey(page));
    this.#cache.forget(page);
  }

  /**
   * Starts or joins an article's lookup. Weights add up, and the heaviest goes
   * first: a live edit weighs 1, and work that can wait weighs less.
   */
  lookUp(page: Article, weight = 1): Lookup {
    const key = pageKey(page);
    const joined = this.#underWay.get(key);
    if (joined) {
      this.#queue?.raise(page.item ?? page, joined.priority += weight);
      return joined;
    }
    const lookup: Lookup = {
      placement: PENDING,
      done: Promise.resolve(),
      priority: weight,
      late: false,
    };
    // Only the names are kept: `page` may be a whole edit.
    const { wiki, title, item } = page;
    lookup.done = this.#resolve({ wiki, title, item }, lookup)
      .finally(() => this.#underWay.delete(key));
    this.#underWay.set(key, lookup);
    return lookup;
  }

  /** As `lookUp`, for edits that are already stored: the answer goes to `onLateAnswer`, and asking twice adds no weight. */
  lookUpLate(page: Page, weight: number): void {
    const lookup = this.#underWay.get(pageKey(page)) ??
      this.lookUp(page, weight);
    lookup.late = true;
    if (lookup.placement.lookup !== "pending") {
      this.onLateAnswer?.(page, lookup);
    }
  }

  /**
   * Reads an item whole, and stores its companies.
   * Gives null if there is no such item, and undefined if Wikidata or the store left any of it undone.
   */
  examine(
    key: LookupKey,
    options: ExamineOptions,
  ): Promise<ItemReport | null | undefined> {
    return this.#track(this.#reader.examine(key, options));
  }

  /** `examine` for several. When `signal` aborts it rejects, and leaves their lookups behind. */
  examineAll(
    asked: [LookupKey, ExamineOptions][],
    signal: AbortSignal,
  ): Promise<(ItemReport | null | undefined)[]> {
    return new Promise((resolve, reject) => {
      const stop = () => reject(signal.reason);
      if (signal.aborted && asked.length > 0) return stop();
      signal.addEventListener("abort", stop);
      Promise.all(asked.map(([key, options]) => this.examine(key, options)))
        .then(resolve, reject)
        .finally(() => signal.removeEventListener("abort", stop));
    });
  }

  /** Ends every lookup under way with what it has. */
  async [Symbol.asyncDispose](): Promise<void> {
    await this.#queue?.[Symbol.asyncDispose]();
    await Promise.all([...this.#underWay.values()].map(({ done }) => done));
    await Promise.all(this.#finishing);
  }

  async #claimantsOf(store: ResolverStore, qid: string): Promise<string[]> {
    if (!store.claimantsOf) return [];
    return await this.troubles.during(
      "read the stored companies",
      store.claimantsOf(qid),
    )
      .catch((cause) =>
        Promise.reject(new UnansweredError("The store failed", { cause }))
      );
  }

  #track<T>(work: Promise<T>): Promise<T> {
    const tracked = work.finally(() => this.#finishing.delete(tracked));
    this.#finishing.add(tracked);
    return tracked;
  }

  async #resolve(page: Article, lookup: Lookup): Promise<void> {
    const result = await this.#reader.place(page, lookup, () => {
      if (lookup.late) this.onLateAnswer?.(page, lookup);
    });
    if (!result) return;
    const saved = this.#track(result.saved);
    // A live edit does not wait for its companies: they reach its alert through the store.
    if (this.#mode !== "live") await saved;
    const mayChange = lookup.placement.lookup === "no-item" ||
      (this.#mode === "live" && result.mayImprove);
    this.#recent.set(pageKey(page), lookup.placement, {
      ttl: mayChange ? 5 * SECOND : 10 * MINUTE,
    });
  }
}
