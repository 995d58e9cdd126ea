import { SECOND } from "../../shared/time/time.ts";
import { Notifier, sleep } from "../../shared/async/waiting.ts";

const SHORTEST_REST = SECOND / 2;
/**
 * Writers count as paused after this long without a commit, which is longer than a batch takes at
 * full speed.
 */
const PAUSE = SECOND;
/** The longest wait for a notification, since they are lost while their connection is down. */
const LONGEST_WAIT = 5 * SECOND;

/**
 * Counts the commits of edits, so that the detectors wake for new ones and rest while writers are
 * busy.
 */
export class CommitTracker {
  #lastAt = -Infinity;
  #noted = new Notifier();

  get count(): number {
    return this.#noted.count;
  }

  note(): void {
    this.#lastAt = performance.now();
    this.#noted.notify();
  }

  get writersPaused(): boolean {
    return performance.now() - this.#lastAt >= PAUSE;
  }

  /** Leaves the database to the writers for `ms`, or until they pause. */
  async giveWay(ms: number, signal: AbortSignal): Promise<void> {
    const end = performance.now() + ms;
    do await sleep(SHORTEST_REST, signal); while (
      performance.now() < end && !this.writersPaused && !signal.aborted
    );
  }

  /** Waits for a commit beyond the first `seen`, but no longer than `LONGEST_WAIT`. */
  waitForMore(seen: number, signal: AbortSignal): Promise<void> {
    return this.#noted.waitForMore(seen, LONGEST_WAIT, signal);
  }
}
