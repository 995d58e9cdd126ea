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

// One instance serves all: thousands may be refused at once, and a stack would say nothing.
const UNANSWERED = new UnansweredError("Wikidata has not answered");

/** A lookup at this priority rides in spare places, and gets a request only if the budget has one. */
export const OPTIONAL = 0;

const MAX_BACKLOG = 5000;
const MAX_SKIPS = 3;

// The budget keeps requests under a tenth of the articles, yet lets a handful be answered at once.
const ARTICLES_PER_REQUEST = 12;
const FREE_REQUESTS = 5;
const BUDGET_PERIOD = 10 * MINUTE;
const IDLE_BEFORE_NEW_BUDGET = 10 * SECOND;
/** Out of budget, a live lookup still waits no longer than this for company. */
const LONGEST_GATHERING = 4 * SECOND;
const SHORTEST_GATHERING = 20;

interface Want extends PromiseWithResolvers<Item | null> {
  subject: LookupKey;
  priority: number;
  since: number;
  /** Answers that left this subject out. */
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
  ask(subject: LookupKey, priority: number): Promise<Item | null> {
    if (
      this.#closing.signal.aborted || this.#options.client.cannotAnswer(subject)
    ) {
      return Promise.reject(UNANSWERED);
    }
    const key = keyText(subject);
    let want = this.#wants.get(key);
    if (!want) {
      want = {
        ...Promise.withResolvers(),
        subject,
        priority,
        since: Date.now(),
        skips: 0,
      };
      this.#wants.set(key, want);
      if (typeof subject !== "string") this.#budget.articles++;
      if (this.#wants.size > MAX_BACKLOG * 1.1) {
        this.#giveUp(this.#byPriority().slice(MAX_BACKLOG));
      }
      this.#wanted.notify();
    }
    this.raise(subject, priority);
    return want.promise;
  }

  /** Moves a waiting lookup forward, as when its article is edited again. */
  raise(subject: LookupKey, priority: number): void {
    const want = this.#wants.get(keyText(subject));
    if (want) want.priority = Math.max(want.priority, priority);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#closing.abort();
    await this.#running;
    this.#giveUp([...this.#wants.values()]);
  }

  /** Among equals the newest leads, since it can still be answered in time. */
  #byPriority(): Want[] {
    return [...this.#wants.values()].sort((a, b) =>
      b.priority - a.priority || b.since - a.since
    );
  }

  #giveUp(wants: Want[]): void {
    for (const want of wants) {
      this.#wants.delete(keyText(want.subject));
      want.reject(UNANSWERED);
    }
  }

  async #run(signal: AbortSignal): Promise<void> {
    const { client, stage, batched } = this.#options;
    while (!signal.aborted) {
      stage.gauge(
        "wikidata_backlog",
        pagesAmong([...this.#wants.values()].map((w) => w.subject)).length,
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
    const subjectsOf = (some: Want[]) => some.map((want) => want.subject);
    const { asked, answers } = await client.ask(
      subjectsOf(wants.filter((want) => want.priority > OPTIONAL)),
      subjectsOf(wants.filter((want) => want.priority === OPTIONAL)),
      signal,
    );
    if (!answers) {
      return this.#giveUp(
        [...this.#wants.values()].filter((want) =>
          client.cannotAnswer(want.subject)
        ),
      );
    }

    this.#budget.requests++;
    stage.count(
      "wikidata_articles_total",
      pagesAmong(answers.map(([subject]) => subject)).length,
    );
    const saved = cache.remember(answers);
    for (const [subject, item] of answers) {
      this.#wants.get(keyText(subject))?.resolve(item);
      this.#wants.delete(keyText(subject));
    }
    const skipped = asked.flatMap((subject) =>
      this.#wants.get(keyText(subject)) ?? []
    );
    this.#giveUp(skipped.filter((want) => ++want.skips >= MAX_SKIPS));
    await saved;
  }
}
