import { LRUCache } from "lru-cache";
import { MINUTE, SECOND } from "../../../shared/time/time.ts";

const REMEMBERED_CLIENTS = 10_000;

/** Lets each client spend a minute's requests at once, and earn them back evenly. */
export class RateLimit {
  #cost: number;
  /** When each client's allowance will be whole again. */
  #wholeAt = new LRUCache<string, number>({ max: REMEMBERED_CLIENTS });

  constructor(perMinute: number) {
    this.#cost = MINUTE / perMinute;
  }

  /** Counts a request and gives 0, or refuses it and gives the seconds to wait. */
  take(client: string, now = Date.now()): number {
    const wholeAt = Math.max(now, this.#wholeAt.get(client) ?? 0) + this.#cost;
    const early = Math.round(wholeAt - now - MINUTE);
    if (early > 0) return Math.ceil(early / SECOND);
    this.#wholeAt.set(client, wholeAt);
    return 0;
  }
}
