import { z } from "zod";
import { backoffMs, retryAfterMs } from "../async/waiting.ts";
import { describeError } from "../errors.ts";
import { ApiError } from "../mediawiki/api.ts";
import { gapMs } from "../net/request_turns.ts";
import type { Priority, WikimediaBudget } from "../net/wikimedia_budget.ts";
import type { Settings } from "../settings/settings.ts";
import type { Stage } from "../telemetry/stage.ts";
import { HOUR, MINUTE, SECOND } from "../time/time.ts";
import { BatchSize } from "./batch_size.ts";
import { entitiesRoute } from "./entities_route.ts";
import { graphqlRoute } from "./graphql_route.ts";
import {
  type Answers,
  BATCH_LIMIT,
  type LookupKey,
  RefusedError,
  type Route,
} from "./route.ts";
import type { Troubles } from "./troubles.ts";

const FAILURES_BEFORE_FALLBACK = 3;
const FAILURES_UNTIL_UNREACHABLE = 6;
const PAUSE_AFTER_MAXLAG = 5 * SECOND;

const apiErrorSchema = z.object({ error: z.object({ code: z.string() }) });

export interface Attempt {
  asked: LookupKey[];
  /** Null when the request as a whole failed. */
  answers: Answers | null;
}

export interface ClientOptions {
  settings: Settings;
  budget: WikimediaBudget;
  priority: Priority;
  stage: Stage;
  troubles: Troubles;
}

/** One lookup request by `route`, for a caller that has taken its turn. */
export function askWikidata(
  route: Route,
  keys: LookupKey[],
  { settings, budget }: Pick<ClientOptions, "settings" | "budget">,
  signal: AbortSignal,
): Promise<Answers> {
  const { action, ...request } = route.request(keys);
  const url = new URL(settings.WIKIDATA_API_URL);
  url.searchParams.set("action", action);
  url.searchParams.set("format", "json");
  if (settings.WIKIDATA_MAXLAG) {
    url.searchParams.set("maxlag", String(settings.WIKIDATA_MAXLAG));
  }
  return budget.send(url, { ...request, signal }, async (response) => {
    const { status } = response;
    const wait = retryAfterMs(response);
    const http = new ApiError(`http-${status}`, `HTTP ${status}`, wait);
    if (http.passing) throw http;
    const text = await response.text();
    let body: unknown;
    try {
      body = JSON.parse(text);
    } catch {
      throw response.ok
        ? new Error("its answer is not JSON")
        : new RefusedError(http.message);
    }
    const code = apiErrorSchema.safeParse(body).data?.error.code ?? "";
    if (code === "ratelimited") await budget.pause(wait ?? MINUTE);
    const error = new ApiError(code, code, wait);
    if (error.passing) throw error;
    const answers = route.read(body, keys);
    if (answers.length === 0) throw new Error("its answer is empty");
    return answers;
  });
}

/** Makes one request at a time, and keeps track of when the next is allowed, by which route and how large. */
export class WikidataClient {
  #options: ClientOptions;
  #size: BatchSize;
  #readyAt = 0;
  #fallback = { until: 0, why: "" };
  #unknownWikis = new Map<string, number>();

  /** Requests that have failed in a row. */
  failures = 0;

  constructor(options: ClientOptions) {
    this.#options = options;
    this.#size = new BatchSize(this.gapMs);
  }

  /** The least time between two requests. */
  get gapMs(): number {
    return gapMs(this.#options.budget.rate);
  }

  /** Milliseconds left of a pause after a failure or a slow answer. */
  get wait(): number {
    return Math.max(0, this.#readyAt - Date.now());
  }

  /** The most lookups that the next request takes. */
  get batchLimit(): number {
    // Whole entities run to megabytes, which may be why the last request failed.
    const halvings = this.#route === entitiesRoute
      ? Math.min(this.failures, 3)
      : 0;
    return Math.min(this.#size.limit, BATCH_LIMIT >> halvings);
  }

  get #route(): Route {
    return Date.now() < this.#fallback.until ? entitiesRoute : graphqlRoute;
  }

  /** Whether there is no point in waiting for an answer about `key` just now. */
  cannotAnswer(key: LookupKey): boolean {
    if (this.failures >= FAILURES_UNTIL_UNREACHABLE && this.wait > 0) {
      return true;
    }
    return typeof key !== "string" &&
      (this.#unknownWikis.get(key.wiki) ?? 0) > Date.now();
  }

  /**
   * Waits for a turn, and only then calls `wanted`, so that the request is as full as it can be.
   * Asks about as many as fit, most urgent first, with `spare` in any places left. Never rejects.
   */
  async ask(
    wanted: () => { needed: LookupKey[]; spare: LookupKey[] },
    signal: AbortSignal,
  ): Promise<Attempt> {
    const { budget, priority, stage } = this.#options;
    let [route, started] = [this.#route, Infinity];
    let asked: LookupKey[] = [];
    try {
      await budget.take(priority, signal, this.#readyAt);
      const { needed, spare } = wanted();
      [route, started] = [this.#route, Date.now()];
      asked = route.choose(needed, spare).slice(0, this.batchLimit);
      stage.count("wikidata_requests_total", 1, route.name);
      const answers = await askWikidata(route, asked, this.#options, signal);
      this.#size.note(asked.length, Date.now() - started);
      this.#onSuccess(route);
      return { asked, answers };
    } catch (error) {
      if (!signal.aborted) this.#onFailure(route, error);
      return { asked, answers: null };
    } finally {
      this.#pause(budget.pauseAfter(Date.now() - started));
    }
  }

  #pause(ms: number): void {
    this.#readyAt = Math.max(this.#readyAt, Date.now() + ms);
  }

  #onSuccess(route: Route): void {
    const { troubles } = this.#options;
    this.failures = 0;
    if (route === graphqlRoute) troubles.clear("fallback");
    else this.#reportFallback();
    troubles.clear("requests");
  }

  #reportFallback(): void {
    this.#options.troubles.report(
      "fallback",
      `${this.#fallback.why}; using wbgetentities, which is slower, until it answers again.`,
    );
  }

  #onFailure(route: Route, error: unknown): void {
    const { stage, troubles } = this.#options;
    const cause = describeError(error);
    stage.count("wikidata_failures_total");
    if (error instanceof RefusedError && error.unknownWikis.length > 0) {
      for (const wiki of error.unknownWikis) {
        this.#unknownWikis.set(wiki, Date.now() + HOUR);
      }
      return stage.log.warn(
        `Wikidata does not know ${
          error.unknownWikis.join(", ")
        }; its edits stay pending`,
      );
    }
    if (error instanceof RefusedError && route === graphqlRoute) {
      const why = `GraphQL was refused (${cause})`;
      this.#fallback = { until: Date.now() + 10 * MINUTE, why };
      return this.#reportFallback();
    }
    const apiError = error instanceof ApiError ? error : null;
    const lagged = apiError?.code === "maxlag";
    this.#pause(apiError?.retryAfterMs ?? (lagged ? PAUSE_AFTER_MAXLAG : 0));
    if (!apiError?.throttled) {
      this.#pause(backoffMs(++this.failures, SECOND / 2));
      // Only one of the routes may be broken, so they take turns until one answers.
      if (this.failures % FAILURES_BEFORE_FALLBACK === 0) {
        this.#fallback = route === graphqlRoute
          ? { until: Date.now() + MINUTE, why: `GraphQL failed (${cause})` }
          : { ...this.#fallback, until: 0 };
      }
    }
    const trouble = apiError?.throttled
      ? "asked for a pause"
      : "is not answering";
    troubles.report(
      "requests",
      `Wikidata ${trouble} (${cause}). Edits are kept, and placed when it answers.`,
    );
  }
}
