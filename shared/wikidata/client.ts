import { z } from "zod";
import { describeError } from "../errors.ts";
import { abortableFetch } from "../net/http.ts";
import type { Settings } from "../settings/settings.ts";
import type { Stage } from "../telemetry/stage.ts";
import { HOUR, MINUTE, SECOND } from "../time/time.ts";
import { hasContact, userAgent } from "../net/user_agent.ts";
import { backoffMs, deadlineFor, retryAfterMs } from "../async/waiting.ts";
import { entitiesRoute } from "./entities_route.ts";
import { graphqlRoute } from "./graphql_route.ts";
import {
  type Answers,
  BATCH_LIMIT,
  type LookupKey,
  RefusedError,
  type Route,
} from "./route.ts";

/** Requests a minute. Wikimedia allows 10, and 200 with a contact. */
const RATE_WITHOUT_CONTACT = 10;
const RATE_WITH_CONTACT = 120;
// Requests are spaced slightly wider, since the limit is counted on the server's clock.
const PACE_MARGIN = 1.02;

const REQUEST_TIMEOUT = 30 * SECOND;
/** Wikimedia's robot policy: pause for five seconds after an answer that took over one. */
const SLOW_ANSWER = SECOND;
const PAUSE_AFTER_SLOW = 5 * SECOND;

const FAILURES_BEFORE_FALLBACK = 3;
const FAILURES_UNTIL_UNREACHABLE = 6;

const apiErrorSchema = z.object({ error: z.object({ code: z.string() }) });

/** Wikidata asked for a pause, which says nothing against the request or the route. */
class ThrottledError extends Error {}

export interface Attempt {
  asked: LookupKey[];
  /** Null when the request as a whole failed. */
  answers: Answers | null;
}

/** Makes one request at a time, and keeps track of when the next is allowed and by which route. */
export class WikidataClient {
  #settings: Settings;
  #stage: Stage;
  #agent: string;
  #readyAt = 0;
  #failures = 0;
  #fallbackUntil = 0;
  #unknownWikis = new Map<string, number>();

  /** Requests a minute. */
  readonly rate: number;

  constructor(settings: Settings, stage: Stage) {
    this.#settings = settings;
    this.#stage = stage;
    this.#agent = userAgent(settings);
    this.rate = settings.WIKIDATA_RATE ??
      (hasContact(this.#agent) ? RATE_WITH_CONTACT : RATE_WITHOUT_CONTACT);
  }

  /** How to lift the lowest rate limit, when it applies. */
  get advice(): string | null {
    return this.#settings.WIKIDATA_RATE || hasContact(this.#agent)
      ? null
      : `Wikidata allows ${RATE_WITHOUT_CONTACT} requests a minute without a contact, so many edits will be placed late. ` +
        `Set WIKI_CONTACT to your email or URL to get ${RATE_WITH_CONTACT}.`;
  }

  /** Milliseconds until the next request is allowed. */
  get wait(): number {
    return Math.max(0, this.#readyAt - Date.now());
  }

  /** Whether there is no point in waiting for an answer about `key` just now. */
  cannotAnswer(key: LookupKey): boolean {
    if (this.#failures >= FAILURES_UNTIL_UNREACHABLE && this.wait > 0) {
      return true;
    }
    return typeof key !== "string" &&
      (this.#unknownWikis.get(key.wiki) ?? 0) > Date.now();
  }

  /** Asks about as many as fit, most urgent first, with `spare` in any places left. Never rejects. */
  async ask(
    needed: LookupKey[],
    spare: LookupKey[],
    signal: AbortSignal,
  ): Promise<Attempt> {
    const route = Date.now() < this.#fallbackUntil
      ? entitiesRoute
      : graphqlRoute;
    // Whole entities run to megabytes, which may be why the last request failed.
    const halvings = route === entitiesRoute ? Math.min(this.#failures, 3) : 0;
    const asked = route.choose(needed, spare).slice(0, BATCH_LIMIT >> halvings);
    const started = Date.now();
    this.#readyAt = started + PACE_MARGIN * MINUTE / this.rate;
    this.#stage.count("wikidata_requests_total", 1, route.name);
    try {
      const answers = route.read(await this.#post(route, asked, signal), asked);
      if (answers.length === 0) throw new Error("its answer is empty");
      this.#failures = 0;
      this.#stage.setState("ok");
      return { asked, answers };
    } catch (error) {
      if (!signal.aborted) this.#onFailure(route, error);
      return { asked, answers: null };
    } finally {
      if (!this.#settings.WIKIDATA_RATE && Date.now() - started > SLOW_ANSWER) {
        this.#pause(PAUSE_AFTER_SLOW);
      }
    }
  }

  #pause(ms: number): void {
    this.#readyAt = Math.max(this.#readyAt, Date.now() + ms);
  }

  async #post(
    route: Route,
    keys: LookupKey[],
    signal: AbortSignal,
  ): Promise<unknown> {
    const { action, contentType, body } = route.request(keys);
    const { WIKIDATA_API_URL, WIKIDATA_MAXLAG } = this.#settings;
    const url = new URL(WIKIDATA_API_URL);
    url.searchParams.set("action", action);
    url.searchParams.set("format", "json");
    if (WIKIDATA_MAXLAG) {
      url.searchParams.set("maxlag", String(WIKIDATA_MAXLAG));
    }

    using deadline = deadlineFor(REQUEST_TIMEOUT, signal);
    const response = await abortableFetch(url, {
      method: "POST",
      headers: { "user-agent": this.#agent, "content-type": contentType },
      body,
      signal: deadline.signal,
    });
    const answer: unknown = await response.json().catch(() => undefined);
    const code = apiErrorSchema.safeParse(answer).data?.error.code;
    const { status } = response;
    const throttled = status === 429 || code === "ratelimited" ||
      code === "maxlag";
    const usualPause = code === "maxlag" ? 5 * SECOND : MINUTE;
    this.#pause(retryAfterMs(response) ?? (throttled ? usualPause : 0));
    if (throttled) throw new ThrottledError(code ?? "HTTP 429");
    if (status >= 500) throw new Error(`HTTP ${status}`);
    if (answer !== undefined) return answer;
    throw response.ok
      ? new Error("its answer is not JSON")
      : new RefusedError(`HTTP ${status}`);
  }

  #onFailure(route: Route, error: unknown): void {
    const { log } = this.#stage;
    this.#stage.count("wikidata_failures_total");
    if (error instanceof RefusedError && error.unknownWikis.length > 0) {
      for (const wiki of error.unknownWikis) {
        this.#unknownWikis.set(wiki, Date.now() + HOUR);
      }
      return log.warn(
        `Wikidata does not know ${
          error.unknownWikis.join(", ")
        }; its edits stay pending`,
      );
    }
    if (error instanceof RefusedError && route === graphqlRoute) {
      this.#fallbackUntil = Date.now() + 10 * MINUTE;
      return log.warn(
        `GraphQL was refused (${error.message}); using wbgetentities for ten minutes`,
      );
    }
    if (!(error instanceof ThrottledError)) {
      this.#pause(backoffMs(++this.#failures, SECOND / 2));
      // Only one of the routes may be broken, so they take turns until one answers.
      if (this.#failures % FAILURES_BEFORE_FALLBACK === 0) {
        this.#fallbackUntil = route === graphqlRoute ? Date.now() + MINUTE : 0;
      }
    }
    const trouble = error instanceof ThrottledError
      ? "asked for a pause"
      : "is not answering";
    this.#stage.setState(
      "degraded",
      `Wikidata ${trouble} (${
        describeError(error)
      }). Edits are kept, and placed when it answers.`,
    );
  }
}
