import { LRUCache } from "lru-cache";
import { describeError } from "../errors.ts";
import type { Logger } from "../telemetry/log.ts";
import { DAY, MINUTE } from "../time/time.ts";
import { type Item, PLACE_PROPERTIES } from "./item.ts";
import { type Answers, keyText, type LookupKey } from "./route.ts";

export interface StoredAnswer {
  subject: LookupKey;
  item: Item | null;
  checkedAt: Date;
}

/** Where answers outlive the process. */
export interface AnswerStore {
  load(subjects: LookupKey[]): Promise<StoredAnswer[]>;
  save(answers: Answers): Promise<void>;
}

/** A breaking story's article gains its item, and then its country, within the hour. */
function lifetimeOf(subject: LookupKey, item: Item | null): number {
  if (typeof subject === "string") return item ? 30 * DAY : DAY;
  if (!item) return MINUTE;
  const placed = item.point ||
    PLACE_PROPERTIES.some((property) => item.values[property]);
  return placed ? 7 * DAY : 30 * MINUTE;
}

type Entry = { item: Item | null };

/** Wikidata's answers, in memory and in the store. A failing store only costs lookups. */
export class AnswerCache {
  #store: AnswerStore;
  #log: Logger;
  #keepExpired: boolean;
  #memory = new LRUCache<string, Entry>({ max: 20_000 });
  #next:
    | { subjects: Map<string, LookupKey>; loaded: Promise<Map<string, Entry>> }
    | null = null;
  #loading: Promise<unknown> = Promise.resolve();

  /** `keepExpired` is for working offline, where an old answer beats none. */
  constructor(store: AnswerStore, log: Logger, keepExpired: boolean) {
    this.#store = store;
    this.#log = log;
    this.#keepExpired = keepExpired;
  }

  /** The item, null for "there is none", or undefined when it has to be asked for. */
  async get(subject: LookupKey): Promise<Item | null | undefined> {
    const key = keyText(subject);
    const known = this.#memory.get(key);
    if (known) return known.item;
    // All that miss while one query runs share the next.
    const batch = this.#next ??= this.#nextBatch();
    batch.subjects.set(key, subject);
    return ((await batch.loaded).get(key) ?? this.#memory.get(key))?.item;
  }

  async remember(answers: Answers): Promise<void> {
    for (const [subject, item] of answers) {
      this.#memory.set(keyText(subject), { item }, {
        ttl: lifetimeOf(subject, item),
      });
    }
    await this.#store.save(answers).catch((error) => this.#complain(error));
  }

  #nextBatch(): {
    subjects: Map<string, LookupKey>;
    loaded: Promise<Map<string, Entry>>;
  } {
    const subjects = new Map<string, LookupKey>();
    const loaded = this.#loading.then(() => {
      this.#next = null;
      return this.#load([...subjects.values()]);
    });
    this.#loading = loaded;
    return { subjects, loaded };
  }

  async #load(subjects: LookupKey[]): Promise<Map<string, Entry>> {
    const found = new Map<string, Entry>();
    try {
      for (
        const { subject, item, checkedAt } of await this.#store.load(subjects)
      ) {
        const age = this.#keepExpired ? 0 : Date.now() - checkedAt.getTime();
        const ttl = Math.floor(lifetimeOf(subject, item) - age);
        if (ttl <= 0) continue;
        found.set(keyText(subject), { item });
        this.#memory.set(keyText(subject), { item }, { ttl });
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
