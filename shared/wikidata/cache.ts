import { LRUCache } from "lru-cache";
import { describeError } from "../errors.ts";
import type { Logger } from "../telemetry/log.ts";
import { DAY, MINUTE } from "../time/time.ts";
import { type Item, PLACE_PROPERTIES } from "./item.ts";
import { type Answers, keyText, type LookupKey } from "./route.ts";
import { type CachedAnswer, readStoredItem } from "./stored_item.ts";

export interface StoredAnswer {
  key: LookupKey;
  /** As it was stored, and not yet validated. */
  item: unknown;
  checkedAt: Date;
}

/** Keeps answers between runs. */
export interface AnswerStore {
  load(keys: LookupKey[]): Promise<StoredAnswer[]>;
  save(answers: Answers): Promise<void>;
}

/** Incomplete answers expire soon, since a new article often gains its item and country within an hour. */
function lifetimeOf(key: LookupKey, item: Item | null): number {
  if (typeof key === "string") return item ? 30 * DAY : DAY;
  if (!item) return MINUTE;
  const placed = item.point ||
    PLACE_PROPERTIES.some((property) => item.values[property]);
  return placed ? 7 * DAY : 30 * MINUTE;
}

/** Wikidata's answers, in memory and in the store. A failing store only costs lookups. */
export class AnswerCache {
  #store: AnswerStore;
  #log: Logger;
  #keepExpired: boolean;
  #memory = new LRUCache<string, CachedAnswer>({ max: 20_000 });
  #next:
    | {
      keys: Map<string, LookupKey>;
      loaded: Promise<Map<string, CachedAnswer>>;
    }
    | null = null;
  #loading: Promise<unknown> = Promise.resolve();

  /** `keepExpired` is for working offline, where an old answer beats none. */
  constructor(store: AnswerStore, log: Logger, keepExpired: boolean) {
    this.#store = store;
    this.#log = log;
    this.#keepExpired = keepExpired;
  }

  /** The cached answer, or undefined when there is none or it is expired or malformed. */
  async get(key: LookupKey): Promise<CachedAnswer | undefined> {
    const text = keyText(key);
    const known = this.#memory.get(text);
    if (known) return known;
    // Keys that are missed while one query runs are loaded together by the next.
    const batch = this.#next ??= this.#nextBatch();
    batch.keys.set(text, key);
    return (await batch.loaded).get(text) ?? this.#memory.get(text);
  }

  async remember(answers: Answers): Promise<void> {
    for (const [key, item] of answers) {
      this.#memory.set(keyText(key), { item, outdated: false }, {
        ttl: lifetimeOf(key, item),
      });
    }
    await this.#store.save(answers).catch((error) => this.#complain(error));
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
        const { key, item, checkedAt } of await this.#store.load(keys)
      ) {
        const answer = readStoredItem(item);
        if (!answer) {
          this.#complain(
            `its item for ${keyText(key)} is malformed, and is ignored`,
          );
          continue;
        }
        const age = this.#keepExpired ? 0 : Date.now() - checkedAt.getTime();
        const ttl = Math.floor(lifetimeOf(key, answer.item) - age);
        if (ttl <= 0) continue;
        found.set(keyText(key), answer);
        this.#memory.set(keyText(key), answer, { ttl });
      }
    } catch (error) {
      this.#complain(error);
    }
    return found;
  }

  #complainedAt = 0;

  #complain(error: unknown): void {
    if (Date.now() - this.#complainedAt < MINUTE) return;
    this.#complainedAt = Date.now();
    this.#log.warn(`Cannot use the lookup cache: ${describeError(error)}`);
  }
}
