import type { PlacedEdit } from "../shared/domain/placement.ts";
import { Notifier, sleep } from "../shared/async/waiting.ts";

/** Resolves once the edits are safe with the next stage, and rejects only on giving up for good. */
export type Send = (edits: PlacedEdit[]) => Promise<unknown>;

const CAPACITY = 5000;
const BATCH_SIZE = 2000;
/**
 * Milliseconds to wait for more edits before a small send, which costs much the same for one as for
 * twenty.
 */
const GATHER = 25;

/**
 * The queue of edits, or of log entries, for the next stage. One send runs at a time, and takes what gathered during
 * the last.
 */
export class Outbox<Item = PlacedEdit> {
  #ready: Item[] = [];
  #added = new Notifier();
  #taken = new Notifier();
  #closed = false;

  add(item: Item): void {
    this.#ready.push(item);
    this.#added.notify();
  }

  /** Waits while the queue is full. The bridge awaits this, so a slow next stage pauses the stream. */
  async waitForSpace(signal: AbortSignal): Promise<void> {
    while (this.#ready.length >= CAPACITY && !signal.aborted) {
      await this.#taken.wait(Infinity, signal);
    }
  }

  close(): void {
    this.#closed = true;
    this.#added.notify();
  }

  /** Sends until the outbox is closed and empty. */
  async deliver(send: (items: Item[]) => Promise<unknown>): Promise<void> {
    while (this.#ready.length > 0 || !this.#closed) {
      if (this.#ready.length === 0) await this.#added.wait();
      if (this.#ready.length < BATCH_SIZE && !this.#closed) await sleep(GATHER);
      if (this.#ready.length > 0) await send(this.#ready.splice(0, BATCH_SIZE));
      this.#taken.notify();
    }
  }
}
