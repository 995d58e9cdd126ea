import { LRUCache } from "lru-cache";
import type { Page } from "../domain/wikis.ts";
import { describeError } from "../errors.ts";
import { DAY, MINUTE } from "../time/time.ts";
import { hasClass, hasPlace, type Item } from "./item.ts";
import { type Answers, keyText, type LookupKey } from "./route.ts";
import { type CachedAnswer, readStoredItem } from "./stored_item.ts";
import type { Troubles } from "./troubles.ts";

export interface StoredAnswer {
  key: LookupKey;
  /** As it was stored, and not yet validated. */
  item: unknown;
  checkedAt: Date;
  /** The article has been seen without an item, or with an empty one. */
  wasBare?: boolean;
}

/** Keeps answers between runs. */
export interface AnswerStore {
  load(keys: LookupKey[]): Promise<StoredAnswer[]>;
  save(answers: Answers): Promise<void>;
}

/** Whether an article has no item yet, or one that says neither what nor where it is. */
export function isBare(item: Item | null): boolean {
  return !item || (!hasClass(item) && !hasPlace(item));
}

/** Incomplete answers expire soon, since a new article often gains its item and country within an hour. */
function lifetimeOf(key: LookupKey, item: Item | null): number {
  if (typeof key === "string") return item ? 30 * DAY : DAY;
  if (!item || isBare(item)) return MINUTE;
  return hasPlace(item) && hasClass(item) ? 7 * DAY : 30 * MINUTE;
}

/** Wikidata's answers, in memory and in the store. A failing store costs lookups, and shows in health. */
export class AnswerCache {
  #store: AnswerStore;
  #troubles: Troubles;
  #keepExpired: boolean;
  #bare = new LRUCache<string, true>({ max: 20_000 });
  #memory = new LRUCache<string, CachedAnswer>({ max: 10_000 });
  #next:
    | {
      keys: Map<string, LookupKey>;
      loaded: Promise<Map<string, CachedAnswer>>;
    }
    | null = null;
  #loading: Promise<unknown> = Promise.resolve();

  /** `keepExpired` is for working offline, where an old answer beats none. */
  constructor(store: AnswerStore, troubles: Troubles, keepExpired: boolean) {
    this.#store = store;
    this.#troubles = troubles;
    this.#keepExpired = keepExpired;
  }

  /** The cached answer, or undefined when there is none or it is expired or malformed. */
  async get(key: LookupKey): Promise<CachedAnswer | undefined> {
    const text = keyText(key);
    const known = this.#memory.get(text);
    if (known) return this.#latest(known);
    // Keys that are missed while one query runs are loaded together by the next.
    const batch = this.#next ??= this.#nextBatch();
    batch.keys.set(text, key);
    return (await batch.loaded).get(text) ?? this.#memory.get(text);
  }

  /** An article's item may have been asked for again since, by its id. */
  #latest(known: CachedAnswer): CachedAnswer {
    const byId = known.item && this.#memory.get(known.item.id);
    return byId?.item && !byId.outdated ? byId : known;
  }

  /** Whether an article has been seen without an item, or with an empty one. Call `get` first. */
  wasBare(page: Page): boolean {
    return this.#bare.has(keyText(page));
  }

  forget(page: Page): void {
    this.#memory.delete(keyText(page));
  }

  async remember(answers: Answers): Promise<void> {
    for (const [key, item] of answers) {
      const answer = { item, outdated: false };
      const ttl = lifetimeOf(key, item);
      this.#memory.set(keyText(key), answer, { ttl });
      if (typeof key === "string") continue;
      if (item && this.#memory.has(item.id)) {
        this.#memory.set(item.id, answer, { ttl });
      }
      if (isBare(item)) this.#bare.set(keyText(key), true);
    }
    await this.#store.save(answers).then(
      () => this.#troubles.clear("cache writes"),
      (error) => this.#complain("cache writes", error),
    );
  }

  #nextBatch(): {
    keys: Map<string, LookupKey>;
    loaded: Promise<Map<string, CachedAnswer>>;
  } {
    const keys = new Map<string, LookupKey>();
    const loaded = this.#loading.then(() => {
      this.#next = null;
      return this.#load([...keys.values()]);
    });
    this.#loading = loaded;
    return { keys, loaded };
  }

  async #load(keys: LookupKey[]): Promise<Map<string, CachedAnswer>> {
    const found = new Map<string, CachedAnswer>();
    try {
      for (
        const { key, item, checkedAt, wasBare } of await this.#store.load(keys)
      ) {
        if (wasBare) this.#bare.set(keyText(key), true);
        const answer = readStoredItem(item);
        if (!answer) {
          this.#troubles.warn(
            "malformed",
            `Cannot use the lookup cache: its item for ${
              keyText(key)
            } is malformed, and is ignored`,
          );
          continue;
        }
        const age = this.#keepExpired ? 0 : Date.now() - checkedAt.getTime();
        const ttl = Math.floor(lifetimeOf(key, answer.item) - age);
        if (ttl <= 0) continue;
        found.set(keyText(key), answer);
        this.#memory.set(keyText(key), answer, { ttl });
      }
      this.#troubles.clear("cache reads");
    } catch (error) {
      this.#complain("cache reads", error);
    }
    return found;
  }

  #complain(kind: string, error: unknown): void {
    this.#troubles.report(
      kind,
      `Cannot use the lookup cache: ${describeError(error)}`,
    );
  }
}
