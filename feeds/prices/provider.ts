import { describeError } from "../../shared/errors.ts";
import { abortableFetch } from "../../shared/net/http.ts";
import type { Bar, Market } from "../../shared/domain/markets.ts";
import { SECOND } from "../../shared/time/time.ts";
import { deadlineFor, retryAfterMs } from "../../shared/async/waiting.ts";
import type { MarketFacts } from "./yahoo_chart.ts";

export interface BarRequest {
  market: Market;
  interval: Bar["interval"];
  from: Date;
  to: Date;
}

export interface Fetched {
  /** Oldest first. The last may be unfinished. */
  bars: Bar[];
  facts: MarketFacts;
  /** The dates that were listed without a close. */
  emptyDays?: string[];
}

/** A source of prices. */
export interface Provider {
  name: string;
  /** The most that it should be asked, unless PRICES_RATE says otherwise. */
  requestsPerMinute: number;
  /** Milliseconds between polls of one open market. */
  pollInterval: number;
  /** Whether it has a name for the market at all. */
  covers(market: Market): boolean;
  /** Throws `ProviderError`. */
  fetchBars(
    request: BarRequest,
    signal: AbortSignal,
  ): Promise<Fetched>;
}

/** `refused` and `unreachable` concern the whole provider; `unknown` and `failed` one symbol. */
export class ProviderError extends Error {
  override name = "ProviderError";

  constructor(
    readonly kind: "refused" | "unreachable" | "unknown" | "failed",
    message: string,
    readonly retryAfterMs: number | null = null,
  ) {
    super(message);
  }
}

export interface Answer {
  status: number;
  retryAfterMs: number | null;
  /** Null when the body is no JSON, as in a refusal or a consent page. */
  json: unknown;
}

export async function getJson(
  provider: string,
  url: string,
  headers: Record<string, string>,
  signal: AbortSignal,
): Promise<Answer> {
  using deadline = deadlineFor(30 * SECOND, signal);
  let response: Response;
  let text: string;
  try {
    response = await abortableFetch(url, { headers, signal: deadline.signal });
    text = await response.text();
  } catch (error) {
    throw new ProviderError(
      "unreachable",
      `Cannot reach ${provider}: ${describeError(error)}`,
    );
  }
  const answer = {
    status: response.status,
    retryAfterMs: retryAfterMs(response),
  };
  try {
    return { ...answer, json: JSON.parse(text) };
  } catch {
    return { ...answer, json: null };
  }
}
