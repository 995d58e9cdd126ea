import { PAUSE_AFTER_SLOW, SLOW_ANSWER } from "../net/wikimedia_budget.ts";
import { MINUTE } from "../time/time.ts";
import { BATCH_LIMIT } from "./route.ts";

/** Batches aim at this, so that an ordinary swing in latency keeps them under a second. */
const TARGET = 0.7 * SLOW_ANSWER;
const RETRY_SMALL_BATCHES = 10 * MINUTE;

/**
 * How many lookups to put in a request. Wikidata loads items one by one, and an answer slower than
 * a second costs a five-second pause, so small quick batches usually place more than full ones.
 * Full ones are better when requests are scarce, or when even small ones are slow.
 */
export class BatchSize {
  /** The most that is answered in time. */
  #quick = BATCH_LIMIT;
  /** Below this, quick batches carry less than full ones with their pauses. */
  #worthwhile: number;
  #gaveUpAt = 0;

  /** `gapMs` is the least time between two requests. */
  constructor(gapMs: number) {
    this.#worthwhile = BATCH_LIMIT * Math.max(gapMs, TARGET) /
      Math.max(gapMs, 2 * SLOW_ANSWER + PAUSE_AFTER_SLOW);
  }

  get limit(): number {
    if (this.#quick >= this.#worthwhile) return this.#quick;
    if (Date.now() - this.#gaveUpAt < RETRY_SMALL_BATCHES) return BATCH_LIMIT;
    return this.#quick = Math.ceil(this.#worthwhile);
  }

  /** Learns from an answer for `size` lookups that took `ms`. */
  note(size: number, ms: number): void {
    const fitting = Math.floor(size * TARGET / Math.max(ms, 1));
    if (ms <= TARGET) {
      const grown = Math.min(fitting, 2 * size, BATCH_LIMIT);
      this.#quick = Math.max(this.#quick, grown);
    } else if (ms > 0.85 * SLOW_ANSWER && this.#quick >= this.#worthwhile) {
      // One slow answer may be chance, so it at most halves the size.
      const halved = Math.floor(this.#quick / 2);
      this.#quick = Math.min(this.#quick, Math.max(fitting, halved));
      this.#gaveUpAt = Date.now();
    }
  }
}
