import { z } from "zod";
import { retryAfterMs } from "../async/waiting.ts";
import { hostOfWiki } from "../domain/wikis.ts";
import type { Priority, WikimediaBudget } from "../net/wikimedia_budget.ts";
import type { Settings } from "../settings/settings.ts";
import { MINUTE } from "../time/time.ts";

export type ApiParameters = Record<string, string | number>;

export interface ApiOptions {
  priority: Priority;
  signal: AbortSignal;
  /** A longer answer fails with the code `too-large`. Default 16 MB; the API stops at about 12. */
  maxBytes?: number;
  timeoutMs?: number;
}

/** The API answered, but not with a result. */
export class ApiError extends Error {
  override name = "ApiError";
  /** The API's own code, or `http-503` and the like, `not-json`, `too-large` or `unknown-wiki`. */
  readonly code: string;
  /** The wait that the server asked for. After a 429 the budget already keeps it. */
  readonly retryAfterMs: number | null;

  constructor(code: string, message: string, retryAfter: number | null = null) {
    super(message);
    this.code = code;
    this.retryAfterMs = retryAfter;
  }

  /** Wikimedia asked for a pause, which says nothing against the request. */
  get throttled(): boolean {
    return /^(http-429|ratelimited|maxlag)$/.test(this.code);
  }

  /** Whether the same request may succeed later. */
  get passing(): boolean {
    return this.throttled ||
      /^(http-5|http-408|not-json|internal_api_error|readonly|.*(backend-error|too-busy))/
        .test(this.code);
  }
}

const USUAL_MAX_BYTES = 16_000_000;
/** Longer parameters are posted, since titles in other scripts soon overflow an address. */
const LONGEST_QUERY = 2000;

const envelopeSchema = z.object({
  error: z.object({ code: z.string(), info: z.string().default("") })
    .optional(),
  continue: z.record(z.string(), z.union([z.string(), z.number()])).optional(),
});

async function readJson(
  response: Response,
  maxBytes: number,
): Promise<unknown> {
  const decoder = new TextDecoder();
  let [text, bytes] = ["", 0];
  for await (const chunk of response.body ?? []) {
    if ((bytes += chunk.length) > maxBytes) {
      throw new ApiError("too-large", `the answer is over ${maxBytes} bytes`);
    }
    text += decoder.decode(chunk, { stream: true });
  }
  try {
    return JSON.parse(text + decoder.decode());
  } catch {
    throw new ApiError("not-json", "the answer is not JSON");
  }
}

/** One request to the Action API at `address`, which may be Wikidata's. It fails as `WikipediaApi` does. */
export function callActionApi(
  address: string,
  parameters: ApiParameters,
  budget: WikimediaBudget,
  { maxBytes = USUAL_MAX_BYTES, ...options }: ApiOptions,
): Promise<unknown> {
  const all = {
    action: "query",
    format: "json",
    formatversion: 2,
    ...parameters,
  };
  const form = new URLSearchParams(
    Object.entries(all).map(([name, value]) => [name, String(value)]),
  );
  const posted = form.toString().length > LONGEST_QUERY;
  const url = new URL(address);
  for (const [name, value] of form) {
    if (!posted || name === "action") url.searchParams.set(name, value);
  }
  return budget.request(url, {
    ...options,
    ...posted && {
      body: form.toString(),
      contentType: "application/x-www-form-urlencoded",
    },
  }, async (response) => {
    const wait = retryAfterMs(response);
    const { status } = response;
    if (!response.ok) {
      throw new ApiError(`http-${status}`, `HTTP ${status}`, wait);
    }
    const answer = await readJson(response, maxBytes);
    const error = envelopeSchema.safeParse(answer).data?.error;
    if (!error) return answer;
    if (error.code === "ratelimited") await budget.pause(wait ?? MINUTE);
    throw new ApiError(error.code, `${error.code}: ${error.info}`, wait);
  });
}

/**
 * Asks a Wikipedia's Action API, within the budget for all requests to Wikimedia.
 *
 * `action=query` and `formatversion=2` are the defaults, and the caller validates the answer.
 * Nothing is retried: a refusal throws `ApiError`, and a network failure or a timeout its own error.
 */
export class WikipediaApi {
  #template: string;
  #budget: WikimediaBudget;

  constructor(
    settings: Pick<Settings, "WIKIPEDIA_API_URL">,
    budget: WikimediaBudget,
  ) {
    this.#template = settings.WIKIPEDIA_API_URL;
    this.#budget = budget;
  }

  /** One request. The host is made from the wiki's id, so it is always under wikipedia.org. */
  async query(
    wiki: string,
    parameters: ApiParameters,
    options: ApiOptions,
  ): Promise<unknown> {
    const host = hostOfWiki(wiki);
    if (!host) throw new ApiError("unknown-wiki", `${wiki} is no Wikipedia`);
    const address = this.#template.replace(/\{host\}|%7Bhost%7D/gi, host);
    return await callActionApi(address, parameters, this.#budget, options);
  }

  /** Each part of an answer, following `continue` for as long as the caller reads on. */
  async *queryAll(
    wiki: string,
    parameters: ApiParameters,
    options: ApiOptions,
  ): AsyncGenerator<unknown> {
    for (let from: ApiParameters | undefined = {}; from;) {
      const answer = await this.query(
        wiki,
        { ...parameters, ...from },
        options,
      );
      yield answer;
      const next = envelopeSchema.safeParse(answer).data?.continue;
      if (JSON.stringify(next) === JSON.stringify(from)) {
        throw new ApiError("stuck", "the answer continues where it began");
      }
      from = next;
    }
  }
}
