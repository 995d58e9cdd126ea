import type { Webhook } from "../../shared/settings/webhooks.ts";
import { allowanceOf } from "./formats.ts";

/** Keeps hooks within their services' rate limits. */
export class Pacing {
  #secondMs: number;
  /** When each allowance will be whole again. */
  #refilledAt = new Map<string, number>();

  constructor(secondMs: number) {
    this.#secondMs = secondMs;
  }

  /** Uses up one message of the hook's allowance; false if there is none left just now. */
  take(hook: Webhook): boolean {
    const allowance = allowanceOf(hook);
    if (!allowance) return true;
    // ntfy counts a sender's messages across all topics.
    const key = hook.format === "ntfy" ? new URL(hook.url).origin : hook.url;
    const each = allowance.seconds * this.#secondMs;
    const now = performance.now();
    const refilledAt = Math.max(now, this.#refilledAt.get(key) ?? 0) + each;
    if (refilledAt - now > allowance.burst * each) return false;
    this.#refilledAt.set(key, refilledAt);
    return true;
  }
}
