import { LRUCache } from "lru-cache";
import { describeError } from "../../../shared/errors.ts";
import { createLogger } from "../../../shared/telemetry/log.ts";
import { MINUTE, SECOND } from "../../../shared/time/time.ts";

const log = createLogger("web");

const LEAST_FRESH = 10 * SECOND;
/** A slow answer stays fresh for this many times as long as it took. */
const FRESH_FACTOR = 20;

/** Shares a store's answers among the visitors of one process. */
export class RecentAnswers {
  #shared = new LRUCache<string, Promise<unknown>>({ max: 200 });
  #slow = new LRUCache<string, { answer: unknown; freshUntil: number }>({
    max: 200,
    ttl: 5 * MINUTE,
  });
  #busy = false;

  /** The answer for `key` that was asked for within `freshMs`, or else a new one. */
  share<T>(
    key: unknown[],
    freshMs: number,
    load: () => Promise<T>,
  ): Promise<T> {
    const name = JSON.stringify(key);
    const known = this.#shared.get(name);
    if (known) return known as Promise<T>;
    const answer = load();
    this.#shared.set(name, answer, { ttl: freshMs });
    answer.catch(() => this.#shared.delete(name));
    return answer;
  }

  /**
   * For what is too slow to wait for: renews it in the background, and returns a function
   * that gives the latest answer, or null. One loads at a time, so a moving slider piles none up.
   */
  whenReady<T>(key: unknown[], load: () => Promise<T>): () => T | null {
    const name = JSON.stringify(key);
    const started = Date.now();
    if (!this.#busy && started >= (this.#slow.get(name)?.freshUntil ?? 0)) {
      this.#busy = true;
      load().then((answer) => {
        const rest = Math.max(
          LEAST_FRESH,
          FRESH_FACTOR * (Date.now() - started),
        );
        this.#slow.set(name, { answer, freshUntil: started + rest });
      }, (error) => log.error(`Cannot load ${name}: ${describeError(error)}`))
        .finally(() => this.#busy = false);
    }
    return () => this.#slow.get(name)?.answer as T | undefined ?? null;
  }
}
