import { Buffer } from "node:buffer";
import type { StoredBulletin } from "../../../db/bulletins/reads.ts";
import {
  type Change,
  listenForChanges,
  readChanges,
  readLatestPosition,
} from "../../../db/edits/changes.ts";
import type { Sql } from "../../../db/postgres/connect.ts";
import type { Spike } from "../../../db/spikes/reads.ts";
import {
  publishedAlert,
  publishedBulletin,
} from "../../../outputs/published.ts";
import { SECOND } from "../../../shared/time/time.ts";
import { sleep } from "../../../shared/async/waiting.ts";
import { HttpError, promptly } from "../http/errors.ts";
import { marked } from "../../../shared/domain/simulated_notice.ts";
import { StreamFailures } from "./failures.ts";

/** A change with its SSE text, encoded once for all clients. */
export type Frame = Omit<Change, "body"> & {
  bytes: Uint8Array;
  /** When its read began, by `performance.now()`. */
  readAt: number;
};

export interface Follower {
  /** There may be new frames. */
  wake(): void;
  end(): void;
}

const BATCH = 250;
const KEPT_BYTES = 12 * 2 ** 20;
const MAX_FOLLOWERS = 2000;
/** The store is also polled, in case a notification is lost or a connection pooler passes none on. */
const POLL_INTERVAL = SECOND;
/** Milliseconds between reads, so that a busy writer's commits are fetched together. */
const READ_GAP = 20;

function dataOf({ kind, body }: Change): object {
  if (kind === "spike") return publishedAlert(body as Spike);
  return kind === "bulletin" ? publishedBulletin(body as StoredBulletin) : body;
}

/** The frames lie side by side in one buffer, so that a run of them is sent without a copy. */
function framesOf(
  changes: Change[],
  simulated: boolean,
  readAt: number,
): Frame[] {
  const texts = changes.map((change) => {
    const { kind, position } = change;
    const body = dataOf(change);
    const data = JSON.stringify(simulated ? marked(body) : body);
    return `event: ${kind}\nid: ${position}\ndata: ${data}\n\n`;
  });
  const encoder = new TextEncoder();
  let free = new Uint8Array(
    texts.reduce((size, text) => size + Buffer.byteLength(text), 0),
  );
  return changes.map(({ kind, position, filtered }, index) => {
    const { written } = encoder.encodeInto(texts[index] ?? "", free);
    const bytes = free.subarray(0, written);
    free = free.subarray(written);
    return { kind, position, filtered, bytes, readAt };
  });
}

/**
 * The change feed behind `/api/stream`: reads the store's changes once for all
 * of a server's clients, and only while there are any. `Services` holds it, and
 * `openEventStream` joins it for each client. Changes come in order of
 * position. The latest stay in memory and older ones are read from the store,
 * so each client goes at its own pace. A failed read is noted in `failures` and
 * retried from the same position, so nothing is skipped.
 * `join` throws a 503 when the feed
 * is full or closed, or needs a store that does not answer.
 */
export class ChangeFeed {
  readonly failures = new StreamFailures();
  #sql: Sql;
  #isSimulated: () => boolean;
  #followers = new Set<Follower>();
  /** Every change after position `#floor`, up to `#head`. */
  #frames: Frame[] = [];
  #keptBytes = 0;
  #floor = 0;
  #head = 0;
  #started: Promise<void> | null = null;
  #listening: Promise<AsyncDisposable | null> | null = null;
  #nap = new AbortController();
  #closed = false;
  #catchingUp: Promise<unknown> = Promise.resolve();

  constructor(sql: Sql, isSimulated: () => boolean) {
    this.#sql = sql;
    this.#isSimulated = isSimulated;
  }

  /** Adds a follower, and gives the position that it starts after. */
  async join(follower: Follower, after?: number): Promise<number> {
    if (this.#closed || this.#followers.size >= MAX_FOLLOWERS) {
      throw new HttpError(
        503,
        "No more streams can be opened. Try again soon.",
      );
    }
    this.#followers.add(follower);
    try {
      await (this.#started ??= this.#start());
      if (after !== undefined && after <= this.#head) return after;
      // Another instance may be ahead of this one; an id ahead of the store is from another store.
      const latest = await promptly(readLatestPosition(this.#sql));
      return Math.min(after ?? latest, latest);
    } catch (error) {
      this.leave(follower);
      if (!this.#closed) this.failures.failed("read", error);
      throw error;
    }
  }

  /** The position of the last change read. */
  get head(): number {
    return this.#head;
  }

  leave(follower: Follower): void {
    this.#followers.delete(follower);
  }

  /** The next frames past `position`; null when they are no longer in memory. */
  recent(position: number): Frame[] | null {
    if (position < this.#floor) return null;
    let [low, high] = [0, this.#frames.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.#frames[middle]?.position ?? 0) <= position) low = middle + 1;
      else high = middle;
    }
    return this.#frames.slice(low, low + BATCH);
  }

  /** The next frames from the store. Clients that resume take turns on one connection. */
  stored(position: number): Promise<Frame[]> {
    const frames = this.#catchingUp.then(() =>
      this.#closed ? [] : this.#read(position)
    );
    // The caller gets the failure; the next in line only needs its turn.
    this.#catchingUp = frames.catch(() => {});
    return frames;
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const follower of this.#followers) follower.end();
    this.#nap.abort();
    const stopped = this.#listening?.then((one) =>
      one?.[Symbol.asyncDispose]()
    );
    // The pool is closed next, whether or not the store answers.
    if (stopped) await promptly(stopped, SECOND).catch(() => {});
  }

  async #read(after: number): Promise<Frame[]> {
    const readAt = performance.now();
    const changes = await readChanges(this.#sql, after, BATCH);
    return framesOf(changes, this.#isSimulated(), readAt);
  }

  async #start(): Promise<void> {
    try {
      this.#floor = this.#head = await promptly(readLatestPosition(this.#sql));
    } catch (error) {
      this.#started = null;
      throw error;
    }
    if (this.#closed) return;
    void this.#follow();
  }

  async #listen(): Promise<AsyncDisposable | null> {
    try {
      const listener = await listenForChanges(
        this.#sql,
        () => this.#nap.abort(),
      );
      this.failures.worked("listen");
      return listener;
    } catch (error) {
      if (!this.#closed) this.failures.failed("listen", error);
      return this.#listening = null;
    }
  }

  async #follow(): Promise<void> {
    while (this.#followers.size > 0 && !this.#closed) {
      this.#listening ??= this.#listen();
      // Made before the read, so that a commit during the read cuts the next wait short.
      this.#nap = new AbortController();
      try {
        const frames = await this.#read(this.#head);
        this.failures.worked("read");
        this.#publish(frames);
        if (frames.length === BATCH) continue;
      } catch (error) {
        if (!this.#closed) this.failures.failed("read", error);
      }
      await sleep(READ_GAP);
      await sleep(POLL_INTERVAL, this.#nap.signal);
    }
    this.#frames = [];
    this.#keptBytes = 0;
    this.#started = null;
  }

  #publish(frames: Frame[]): void {
    const last = frames.at(-1);
    if (!last) return;
    this.#head = last.position;
    this.#frames.push(...frames);
    for (const { bytes } of frames) this.#keptBytes += bytes.length;
    let forgotten = 0;
    for (const { position, bytes } of this.#frames) {
      if (this.#keptBytes <= KEPT_BYTES) break;
      this.#keptBytes -= bytes.length;
      this.#floor = position;
      forgotten++;
    }
    this.#frames.splice(0, forgotten);
    for (const follower of this.#followers) follower.wake();
  }
}
