import type { Stage } from "../telemetry/stage.ts";
import { MINUTE, SECOND } from "../time/time.ts";
import { Notifier, sleep } from "../async/waiting.ts";
import type { AnswerCache } from "./cache.ts";
import type { WikidataClient } from "./client.ts";
import type { Item } from "./item.ts";
import { BATCH_LIMIT, keyText, type LookupKey, pagesAmong } from "./route.ts";

/** Wikidata has given no answer, which is not to say that there is no item. */
export class UnansweredError extends Error {
  override name = "UnansweredError";
}

// One error is reused, since thousands of lookups may fail at once and a stack would not help.
const UNANSWERED = new UnansweredError("Wikidata has not answered");

/** A lookup at this priority fills spare room in a request. It gets its own only if the budget allows. */
export const OPTIONAL = 0;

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
      };
      this.#wants.set(text, want);
      if (typeof key !== "string") this.#budget.articles++;
      if (this.#wants.size > MAX_BACKLOG * 1.1) {
        this.#giveUp(this.#byPriority().slice(MAX_BACKLOG));
      }
      this.#wanted.notify();
    }
    this.raise(key, priority);
    return want.promise;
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

  /** At equal priority the newest comes first, since it can still be answered in time. */
  #byPriority(): Want[] {
    return [...this.#wants.values()].sort((a, b) =>
      b.priority - a.priority || b.since - a.since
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
      await sleep(Math.max(client.wait, SHORTEST_GATHERING), signal);

      const wants = this.#byPriority();
      if (signal.aborted || wants.length === 0) continue;
      const needed = wants.filter((want) => want.priority > OPTIONAL);
      const { articles, requests } = this.#budget;
      const affordable = requests + 1 <=
        Math.max(FREE_REQUESTS, articles / ARTICLES_PER_REQUEST);
      const gathering = Math.min(...needed.map((want) => want.since)) +
        LONGEST_GATHERING - Date.now();
      if (
        affordable || needed.length >= BATCH_LIMIT || gathering <= 0 ||
        (batched && needed.length > 0)
      ) {
        await this.#request(wants, signal);
      } else if (needed.length === 0) this.#giveUp(wants);
      else await this.#wanted.wait(gathering, signal);
    }
  }

  async #request(wants: Want[], signal: AbortSignal): Promise<void> {
    const { client, cache, stage } = this.#options;
    const keysOf = (some: Want[]) => some.map((want) => want.key);
    const { asked, answers } = await client.ask(
      keysOf(wants.filter((want) => want.priority > OPTIONAL)),
      keysOf(wants.filter((want) => want.priority === OPTIONAL)),
      signal,
    );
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
