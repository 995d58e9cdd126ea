import { SECOND } from "../../shared/time/time.ts";
import { Notifier, sleep } from "../../shared/async/waiting.ts";

const SHORTEST_REST = SECOND / 2;
/** Longer than a writer at full speed takes for one lot. */
const PAUSE = 2 * SECOND;
/** Notifications are lost while their connection is down. */
const LONGEST_WAIT = 5 * SECOND;

/** The store's commits, as the detectors pace themselves by them. */
export class Writes {
  count = 0;
  #lastAt = -Infinity;
  #noted = new Notifier();

  note(): void {
    this.count++;
    this.#lastAt = performance.now();
    this.#noted.notify();
  }

  get havePaused(): boolean {
    return performance.now() - this.#lastAt >= PAUSE;
  }

  /** Leaves the database to the writers for `ms`, or until they pause. */
  async giveWay(ms: number, signal: AbortSignal): Promise<void> {
    const end = performance.now() + ms;
    do await sleep(SHORTEST_REST, signal); while (
      performance.now() < end && !this.havePaused && !signal.aborted
    );
  }

  /** Waits until there are more commits than `seen`, or there may be. */
  async waitForMore(seen: number, signal: AbortSignal): Promise<void> {
    if (this.count === seen) await this.#noted.wait(LONGEST_WAIT, signal);
  }
}
