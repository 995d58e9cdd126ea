import type { Stage } from "../telemetry/stage.ts";
import { MINUTE, SECOND } from "../time/time.ts";
import { Notifier, sleep } from "../async/waiting.ts";
import type { AnswerCache } from "./cache.ts";
import type { WikidataClient } from "./client.ts";
import type { Item } from "./item.ts";
import { keyText, type LookupKey, pagesAmong } from "./route.ts";

/** Wikidata has given no answer, which is not to say that there is no item. */
export class UnansweredError extends Error {
  override name = "UnansweredError";
}

/** For `catch`: passes on every other error. */
export function ignoreUnanswered(error: unknown): undefined {
  if (!(error instanceof UnansweredError)) throw error;
}

// One error is reused, since thousands of lookups may fail at once and a stack would not help.
const UNANSWERED = new UnansweredError("Wikidata has not answered");

/** A place that an article's item points to. It goes first, to finish that article. */
export const SECOND_HOP = Number.MAX_SAFE_INTEGER;
/** A company that an article points to. It is needed, but after every article. */
export const LINK = 0.001;
/** A lookup at this priority fills spare room in a request. It gets its own only if the budget allows. */
export const OPTIONAL = 0;
/** As `OPTIONAL`, but it waits for room, and now and then gets a request of its own. */
export const BACKGROUND = -1;

/** When articles would fill every request, this share of it is kept for the three kinds above. */
const SIDE_SHARE = 0.15;
const SIDE_OVERDUE = 10 * SECOND;
/** Those three are then given up, and their items are noted as unfinished. */
const LONGEST_SIDE_WAIT = 2 * MINUTE;
const TURNS_PER_BACKGROUND_REQUEST = 16;

const MAX_BACKLOG = 5000;
const MAX_SKIPS = 3;

// The budget keeps requests under a tenth of the articles, yet lets a handful be answered at once.
const ARTICLES_PER_REQUEST = 12;
const FREE_REQUESTS = 5;
const BUDGET_PERIOD = 10 * MINUTE;
const IDLE_BEFORE_NEW_BUDGET = 10 * SECOND;
/** When the budget is spent, a live lookup waits at most this long for others to share its request. */
const LONGEST_GATHERING = 4 * SECOND;
const SHORTEST_GATHERING = 20;

interface Want extends PromiseWithResolvers<Item | null> {
  key: LookupKey;
  priority: number;
  since: number;
  /** How many answers have left this key out. */
  skips: number;
  /** How many lookups wait for it. */
  askers: number;
}

export interface QueueOptions {
  client: WikidataClient;
  cache: AnswerCache;
  stage: Stage;
  /** The caller hands over whole batches and waits, so nothing is gained by gathering. */
  batched: boolean;
}

/** Gathers lookups into few requests, the highest priority first. */
export class LookupQueue implements AsyncDisposable {
  #options: QueueOptions;
  #wants = new Map<string, Want>();
  #wanted = new Notifier();
  #closing = new AbortController();
  #running: Promise<void>;
  #budget = { since: Date.now(), articles: 0, requests: 0 };
  #requestedAt = 0;

  constructor(options: QueueOptions) {
    this.#options = options;
    this.#running = this.#run(this.#closing.signal);
  }

  /** @throws {UnansweredError} when Wikidata is away, or the backlog has no room. */
  ask(key: LookupKey, priority: number): Promise<Item | null> {
    if (
      this.#closing.signal.aborted || this.#options.client.cannotAnswer(key)
    ) {
      return Promise.reject(UNANSWERED);
    }
    const text = keyText(key);
    let want = this.#wants.get(text);
    if (!want) {
      want = {
        ...Promise.withResolvers(),
        key,
        priority,
        since: Date.now(),
        skips: 0,
        askers: 0,
      };
      this.#wants.set(text, want);
      // Asking again about stored edits earns no requests.
      const isArticle = priority >= 1 && priority < SECOND_HOP;
      if (isArticle) this.#budget.articles++;
      if (this.#wants.size > MAX_BACKLOG * 1.1) {
        this.#giveUp(this.#byPriority().slice(MAX_BACKLOG));
      }
    }
    want.askers++;
    this.raise(key, priority);
    this.#wanted.notify();
    return want.promise;
  }

  get waiting(): number {
    return [...this.#wants.values()].filter((w) => w.priority > BACKGROUND)
      .length;
  }

  /** Moves a waiting lookup forward, as when its article is edited again. */
  raise(key: LookupKey, priority: number): void {
    const want = this.#wants.get(keyText(key));
    if (want) want.priority = Math.max(want.priority, priority);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#closing.abort();
    await this.#running;
    this.#giveUp([...this.#wants.values()]);
  }

  /** At equal priority the most wanted comes first, and then the newest, which can still be answered in time. */
  #byPriority(): Want[] {
    return [...this.#wants.values()].sort((a, b) =>
      b.priority - a.priority || b.askers - a.askers || b.since - a.since
    );
  }

  #giveUp(wants: Want[]): void {
    for (const want of wants) {
      this.#wants.delete(keyText(want.key));
      want.reject(UNANSWERED);
    }
  }

  async #run(signal: AbortSignal): Promise<void> {
    const { client, stage, batched } = this.#options;
    while (!signal.aborted) {
      stage.gauge(
        "wikidata_backlog",
        pagesAmong([...this.#wants.values()].map((w) => w.key)).length,
      );
      const idleSince = Date.now();
      if (this.#wants.size === 0) await this.#wanted.wait(Infinity, signal);
      if (
        Date.now() - idleSince > IDLE_BEFORE_NEW_BUDGET ||
        Date.now() - this.#budget.since > BUDGET_PERIOD
      ) {
        this.#budget = { since: Date.now(), articles: 0, requests: 0 };
      }
      // Needed lookups claim their turn during a pause, or other work would take it.
      const needed = this.#wants.values().some((w) => w.priority > OPTIONAL);
      await sleep(
        Math.max(needed ? 0 : client.wait, SHORTEST_GATHERING),
        signal,
      );

      if (!batched) this.#giveUp(this.#sideWants(LONGEST_SIDE_WAIT));
      const wants = [...this.#wants.values()];
      if (signal.aborted || wants.length === 0) continue;
      const wait = this.#timeToGather(wants);
      if (wait <= 0) await this.#request(signal);
      else if (wait < Infinity) await this.#wanted.wait(wait, signal);
      else this.#giveUp(wants.filter((want) => want.priority === OPTIONAL));
    }
  }

  /** How long to wait for more lookups before asking; Infinity when the optional ones must be given up. */
  #timeToGather(wants: Want[]): number {
    const { client, batched } = this.#options;
    const { articles, requests } = this.#budget;
    const affordable = requests + 1 <=
      Math.max(FREE_REQUESTS, articles / ARTICLES_PER_REQUEST);
    const needed = wants.filter((want) => want.priority > OPTIONAL);
    if (needed.length > 0) {
      if (affordable || batched || needed.length >= client.batchLimit) return 0;
      const oldest = Math.min(...needed.map((want) => want.since));
      return oldest + LONGEST_GATHERING - Date.now();
    }
    if (wants.some((want) => want.priority === OPTIONAL)) {
      return affordable ? 0 : Infinity;
    }
    return batched ? 0 : this.#requestedAt - Date.now() +
      TURNS_PER_BACKGROUND_REQUEST * client.gapMs;
  }

  /** The lookups of classes and companies that have waited for at least `ms`. */
  #sideWants(ms: number): Want[] {
    const before = Date.now() - ms;
    return [...this.#wants.values()].filter((want) =>
      want.priority <= LINK && want.since <= before
    );
  }

  #nextKeys(): { needed: LookupKey[]; spare: LookupKey[] } {
    const { client, batched } = this.#options;
    const share = batched ? 0 : Math.ceil(SIDE_SHARE * client.batchLimit);
    const reserved = new Set(
      this.#sideWants(SIDE_OVERDUE)
        .sort((a, b) => b.askers - a.askers || a.since - b.since)
        .slice(0, share),
    );
    const rest = this.#byPriority().filter((want) => !reserved.has(want));
    const keysOf = (some: Want[]) => some.map((want) => want.key);
    return {
      needed: keysOf([
        ...reserved,
        ...rest.filter((w) => w.priority > OPTIONAL),
      ]),
      spare: keysOf(rest.filter((want) => want.priority <= OPTIONAL)),
    };
  }

  async #request(signal: AbortSignal): Promise<void> {
    const { client, cache, stage } = this.#options;
    const { asked, answers } = await client.ask(() => this.#nextKeys(), signal);
    this.#requestedAt = Date.now();
    if (!answers) {
      return this.#giveUp(
        [...this.#wants.values()].filter((want) =>
          client.cannotAnswer(want.key)
        ),
      );
    }

    this.#budget.requests++;
    stage.count(
      "wikidata_articles_total",
      pagesAmong(answers.map(([key]) => key)).length,
    );
    const saved = cache.remember(answers);
    for (const [key, item] of answers) {
      this.#wants.get(keyText(key))?.resolve(item);
      this.#wants.delete(keyText(key));
    }
    const skipped = asked.flatMap((key) => this.#wants.get(keyText(key)) ?? []);
    this.#giveUp(skipped.filter((want) => ++want.skips >= MAX_SKIPS));
    await saved;
  }
}
