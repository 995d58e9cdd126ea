import { LRUCache } from "lru-cache";
import type { Sql } from "../../../db/connect.ts";
import { MINUTE } from "../../../shared/time.ts";

/** Gives the answer for `key` if one is under `freshMs` old, and otherwise loads it. */
export type Reuse = <T>(
  key: unknown[],
  freshMs: number,
  load: () => Promise<T>,
) => Promise<T>;

interface Entry {
  at: number;
  loading: boolean;
  answer: Promise<unknown>;
}

/** How long past its freshness an answer still stands in while the next one loads. */
const GRACE = 4;

const caches = new WeakMap<Sql, LRUCache<string, Entry>>();

/** Shares a store's answers among visitors. One that is a little old is renewed behind their backs. */
export function recentAnswers(sql: Sql): Reuse {
  const cache = caches.get(sql) ?? new LRUCache({ max: 300, ttl: 30 * MINUTE });
  caches.set(sql, cache);
  return <T>(key: unknown[], freshMs: number, load: () => Promise<T>) => {
    const name = JSON.stringify(key);
    const known = cache.get(name);
    const age = Date.now() - (known?.at ?? 0);
    if (known && (known.loading || age < freshMs)) {
      return known.answer as Promise<T>;
    }
    const answer = load();
    const given = known && age < GRACE * freshMs ? known.answer : answer;
    cache.set(name, { at: Date.now(), loading: true, answer: given });
    answer.then(
      () => cache.set(name, { at: Date.now(), loading: false, answer }),
      () => cache.delete(name),
    );
    return given as Promise<T>;
  };
}

export const neverReuse: Reuse = (_key, _freshMs, load) => load();
