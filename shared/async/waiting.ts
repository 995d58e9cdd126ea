import { MINUTE, SECOND } from "../time/time.ts";

/** Resolves after `ms`, or at once when `signal` aborts. Never rejects. */
export function sleep(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal?.aborted) return resolve();
    const finish = () => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", finish);
      resolve();
    };
    const timer = ms === Infinity ? undefined : setTimeout(finish, ms);
    signal?.addEventListener("abort", finish);
  });
}

/** Milliseconds. A pause takes about one. */
const LONGEST_TURN = 5;

/**
 * Gives a function for a long computation to await between its steps, so that the process's sockets
 * are served meanwhile. `setImmediate` would not do: Deno reads no socket between two of those.
 */
export function takingTurns(): () => Promise<void> {
  let began = performance.now();
  return async () => {
    if (performance.now() - began < LONGEST_TURN) return;
    await sleep(0);
    began = performance.now();
  };
}

/** Doubles with each failure in a row up to `maxMs`; jitter keeps workers out of step. */
export function backoffMs(
  failures: number,
  firstMs = SECOND,
  maxMs = 30 * SECOND,
): number {
  const full = Math.min(maxMs, firstMs * 2 ** Math.max(0, failures - 1));
  return Math.round(full * (0.75 + Math.random() / 4));
}

const LONGEST_RETRY_AFTER = 60 * MINUTE;

/** The wait that a response's `Retry-After` asks for, in seconds or as a date. */
export function retryAfterMs(response: Response): number | null {
  const header = response.headers.get("retry-after")?.trim();
  if (!header) return null;
  const wait = /^\d+(\.\d+)?$/.test(header)
    ? Number(header) * SECOND
    : Date.parse(header) - Date.now();
  if (Number.isNaN(wait)) return null;
  return Math.min(Math.max(wait, 0), LONGEST_RETRY_AFTER);
}

export interface RetryOptions {
  /** Ends the retrying, with the last failure thrown. */
  signal: AbortSignal;
  /** Called with each failure, before the wait. Throwing from it ends the retrying. */
  onFailure(error: unknown): void | Promise<void>;
}

/** Repeats `attempt` until it succeeds, waiting longer after each failure, up to five seconds. */
export async function retry<T>(
  attempt: () => Promise<T>,
  { signal, onFailure }: RetryOptions,
): Promise<T> {
  for (let failures = 1;; failures++) {
    try {
      return await attempt();
    } catch (error) {
      await onFailure(error);
      await sleep(backoffMs(failures, 250, 5 * SECOND), signal);
      if (signal.aborted) throw error;
    }
  }
}

/** Lets a loop sleep until there is work. Notifying with nobody waiting does nothing. */
export class Notifier {
  /** How often it has notified. */
  count = 0;
  #waiters = new Set<() => void>();

  notify(): void {
    this.count++;
    for (const wake of this.#waiters) wake();
  }

  /** As `wait`, but at once if it has notified since `count` was `seen`. */
  async waitForMore(
    seen: number,
    ms: number,
    signal: AbortSignal,
  ): Promise<void> {
    if (this.count === seen) await this.wait(ms, signal);
  }

  /** Resolves at the next `notify`, after `ms`, or when `signal` aborts. */
  async wait(ms = Infinity, signal?: AbortSignal): Promise<void> {
    if (signal?.aborted) return;
    const woken = new AbortController();
    const wake = () => woken.abort();
    this.#waiters.add(wake);
    signal?.addEventListener("abort", wake);
    await sleep(ms, woken.signal);
    this.#waiters.delete(wake);
    signal?.removeEventListener("abort", wake);
  }
}

export interface Deadline extends Disposable {
  signal: AbortSignal;
  /** Starts the clock again; with `Infinity`, stops it. */
  reset(ms: number): void;
}

/** A signal that aborts after `ms` or with `parent`, and leaves nothing behind once disposed. */
export function deadlineFor(ms: number, parent: AbortSignal): Deadline {
  const controller = new AbortController();
  const follow = () => controller.abort(parent.reason);
  let timer: ReturnType<typeof setTimeout> | undefined;
  let [allowed, dueAt, looksAt] = [ms, Infinity, Infinity];
  const look = () => {
    clearTimeout(timer);
    looksAt = dueAt;
    const left = dueAt - performance.now();
    if (left <= 0) {
      controller.abort(new Error(`silent for ${allowed / SECOND} s`));
    } else if (left < Infinity) timer = setTimeout(look, left);
  };
  // A stream resets this for every chunk, so the timer is moved only when it would be late.
  const reset = (limit: number) => {
    [allowed, dueAt] = [limit, performance.now() + limit];
    if (dueAt < looksAt) look();
  };
  reset(ms);
  if (parent.aborted) follow();
  parent.addEventListener("abort", follow);
  return {
    signal: controller.signal,
    reset,
    [Symbol.dispose]() {
      clearTimeout(timer);
      parent.removeEventListener("abort", follow);
      controller.abort();
    },
  };
}
