import { LRUCache } from "lru-cache";
import type { Sql } from "../../db/postgres/connect.ts";
import { perStore } from "../../db/postgres/per_store.ts";
import { MINUTE } from "../../shared/time/time.ts";

type Remember = <T>(
  sql: Sql,
  key: string,
  work: () => Promise<T>,
) => Promise<T>;

/**
 * A cache for each store: requests with the same `key` share one answer, until
 * a minute after it is ready. A failure is not kept.
 */
export function briefCache(max: number): Remember {
  const cacheOf = perStore(() =>
    new LRUCache<string, Promise<unknown>>({
      max,
      ttl: MINUTE,
      ttlResolution: 0,
    })
  );
  return <T>(sql: Sql, key: string, work: () => Promise<T>) => {
    const recent = cacheOf(sql);
    const known = recent.get(key);
    if (known) return known as Promise<T>;
    const answer = work();
    recent.set(key, answer, { ttl: 0 });
    answer.then(() => recent.set(key, answer), () => recent.delete(key));
    return answer;
  };
}
