import { deadlineFor, retryAfterMs, sleep } from "../async/waiting.ts";
import { describeError } from "../errors.ts";
import type { Settings } from "../settings/settings.ts";
import { Stage } from "../telemetry/stage.ts";
import { MINUTE, SECOND } from "../time/time.ts";
import { abortableFetch } from "./http.ts";
import {
  gapMs,
  type Pace,
  type Priority,
  takeTurn,
  type Turns,
  turnsSchema,
} from "./request_turns.ts";
import {
  EXAMPLE_CONTACT_WARNING,
  hasContact,
  hasExampleContact,
  userAgent,
} from "./user_agent.ts";

export type { Priority };

/** Wikimedia's limits, in requests a minute to all of its sites together. */
export const RATE_WITHOUT_CONTACT = 10;
export const RATE_WITH_CONTACT = 200;

/** Wikimedia's robot policy: pause for five seconds after an answer that took over one. */
export const SLOW_ANSWER = SECOND;
export const PAUSE_AFTER_SLOW = 5 * SECOND;

const USUAL_TIMEOUT = 30 * SECOND;
const SHARING = "sharing Wikimedia's request limit";
const TROUBLE_LAPSES = 5 * MINUTE;

/** Holds the turns that all workers and commands share. */
export interface TurnStore {
  /** Applies `change` atomically. It may be called several times, and the last result counts. */
  update<T extends { turns: Turns }>(
    change: (turns: Turns, now: number) => T,
  ): Promise<T>;
}

export interface BudgetedRequest {
  priority: Priority;
  signal: AbortSignal;
  /** Sent by POST. */
  body?: string;
  contentType?: string;
  /** For the whole answer, counted from the request's turn. Default 30 seconds. */
  timeoutMs?: number;
}

export type BudgetSettings = Pick<
  Settings,
  "WIKIDATA_RATE" | "WIKI_USER_AGENT" | "WIKI_CONTACT"
>;

/**
 * The one limit on requests to Wikimedia's APIs: lookups, searches, revisions and page views.
 * Get it from `wikimediaBudget` in db/, so that every process on a store shares it.
 *
 * Requests are evenly spaced, the most urgent kind first. A 429 pauses them all. If the store
 * fails, the stage is degraded, and this process keeps to the limit alone until it is back.
 */
export class WikimediaBudget {
  #settings: BudgetSettings;
  #store: TurnStore | undefined;
  #stage: Stage;
  #pace: Pace;
  #turns = turnsSchema.parse({});
  /** The last request of each kind. The next waits for it, and for any pause after it. */
  #lanes = new Map<Priority, Promise<number>>();

  /** Requests a minute. */
  readonly rate: number;

  constructor(
    settings: BudgetSettings,
    store?: TurnStore,
    stage: Stage = new Stage("wikimedia"),
  ) {
    this.#settings = settings;
    this.#store = store;
    this.#stage = stage;
    this.rate = settings.WIKIDATA_RATE ??
      (hasContact(userAgent(settings))
        ? RATE_WITH_CONTACT
        : RATE_WITHOUT_CONTACT);
    this.#pace = {
      rate: this.rate,
      commandGapMs: gapMs(settings.WIKIDATA_RATE ?? RATE_WITH_CONTACT),
    };
  }

  /** What to do about a missing or borrowed contact. */
  get advice(): string | null {
    if (hasExampleContact(userAgent(this.#settings))) {
      return `${EXAMPLE_CONTACT_WARNING}. Set WIKI_CONTACT to your own email or URL.`;
    }
    return this.#settings.WIKIDATA_RATE || this.rate > RATE_WITHOUT_CONTACT
      ? null
      : `Wikidata allows ${RATE_WITHOUT_CONTACT} requests a minute without a contact, so many edits will be placed late. ` +
        `Set WIKI_CONTACT to your email or URL to get ${RATE_WITH_CONTACT}.`;
  }

  /** Waits for a turn to make one request, at `notBefore` or later. Rejects only when `signal` aborts. */
  async take(
    priority: Priority,
    signal: AbortSignal,
    notBefore = 0,
  ): Promise<void> {
    for (let told = false;;) {
      signal.throwIfAborted();
      const readyInMs = Math.max(0, notBefore - Date.now());
      const { waitMs } = await this.#update((turns, now) =>
        takeTurn(turns, priority, this.#pace, now, readyInMs)
      );
      if (waitMs === 0) return;
      if (priority === "command" && waitMs > 10 * SECOND && !told) {
        told = true;
        this.#stage.log.info(
          `Waiting ${
            Math.ceil(waitMs / SECOND)
          } s for Wikimedia's limit of ${this.rate} requests a minute`,
        );
      }
      await sleep(waitMs, signal);
    }
  }

  /** Holds back every request, of every process, for `ms`. */
  async pause(ms: number): Promise<void> {
    await this.#update((turns, now) => ({
      turns: { ...turns, pausedUntil: Math.max(turns.pausedUntil, now + ms) },
    }));
  }

  /** The pause that is due after an answer. `WIKIDATA_RATE` replaces this rule too. */
  pauseAfter(answerMs: number): number {
    return !this.#settings.WIKIDATA_RATE && answerMs > SLOW_ANSWER
      ? PAUSE_AFTER_SLOW
      : 0;
  }

  /**
   * Makes one request in its turn, and passes the response, whatever its status, to `read`.
   * Requests of one priority go one at a time. Nothing is retried.
   */
  request<T>(
    url: string | URL,
    request: BudgetedRequest,
    read: (response: Response) => Promise<T>,
  ): Promise<T> {
    const { priority, signal } = request;
    const before = this.#lanes.get(priority);
    const finished = Promise.withResolvers<number>();
    this.#lanes.set(priority, finished.promise);
    const run = async () => {
      let readyAt = await before ?? 0;
      try {
        await this.take(priority, signal, readyAt);
        const started = Date.now();
        return await this.send(url, request, (response) => {
          readyAt = Date.now() + this.pauseAfter(Date.now() - started);
          return read(response);
        });
      } finally {
        finished.resolve(readyAt);
      }
    };
    return run();
  }

  /** As `request`, for a caller that has already taken its turn. */
  async send<T>(
    url: string | URL,
    { signal, body, contentType, timeoutMs }: Omit<BudgetedRequest, "priority">,
    read: (response: Response) => Promise<T>,
  ): Promise<T> {
    using deadline = deadlineFor(timeoutMs ?? USUAL_TIMEOUT, signal);
    const response = await abortableFetch(url, {
      method: body === undefined ? "GET" : "POST",
      headers: {
        "user-agent": userAgent(this.#settings),
        ...contentType && { "content-type": contentType },
      },
      body,
      signal: deadline.signal,
    });
    if (response.status === 429) {
      await this.pause(retryAfterMs(response) ?? MINUTE);
    }
    return await read(response);
  }

  async #update<T extends { turns: Turns }>(
    change: (turns: Turns, now: number) => T,
  ): Promise<T> {
    let result: T | undefined;
    try {
      result = await this.#store?.update(change);
      this.#stage.setTrouble(SHARING, null);
    } catch (error) {
      this.#stage.setTrouble(
        SHARING,
        `Cannot share Wikimedia's request limit: ${describeError(error)}`,
        TROUBLE_LAPSES,
      );
    }
    result ??= change(this.#turns, Date.now());
    this.#turns = result.turns;
    return result;
  }
}
