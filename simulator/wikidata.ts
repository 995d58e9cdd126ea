import { sleep } from "../shared/async/waiting.ts";
import { hostOfWiki } from "../shared/domain/wikis.ts";
import type { Entity } from "./entity.ts";
import {
  record,
  refusal,
  refuseAnonymous,
  serveOnLoopback,
} from "./loopback.ts";
import { graphqlRoute } from "./wikidata/graphql.ts";
import { type Answer, apiError, Items } from "./wikidata/items.ts";
import { rateLimiter } from "./wikidata/rate_limit.ts";
import { search } from "./wikidata/search.ts";
import { getEntities } from "./wikidata/wbgetentities.ts";

export interface WikidataFaults {
  /** Answers as a wiki that has no `wbgraphql` action. */
  graphqlDisabled: boolean;
  delayMs: number;
  /** A further delay for each item looked up, since Wikidata loads them one by one. */
  delayPerItemMs: number;
  /** Holds every request until this is switched off again. */
  hang: boolean;
  /** Fails the requests that send a `maxlag` parameter. */
  maxlag: boolean;
  /** One entry is used up by each request; "partial" affects GraphQL only. */
  failNext: Array<429 | 500 | 503 | "api-error" | "garbage" | "partial">;
  retryAfterSeconds: number;
  /** Wikipedias that Wikidata has not heard of yet. */
  unknownSites: string[];
}

export interface WikidataRequest {
  /** Of arrival, in epoch milliseconds. */
  time: number;
  route: "graphql" | "wbgetentities" | "search";
  /** 0 until the request is answered. */
  status: number;
  /** Items looked up; 0 when the request was turned away first. */
  size: number;
}

export interface WikidataSimulator extends AsyncDisposable {
  url: string;
  requests: WikidataRequest[];
  faults: WikidataFaults;
  /** Creates an item, or replaces the one with its id. */
  add(entity: Entity): void;
  /** Turns one id into a redirect to another. */
  merge(from: string, into: string): void;
}

export interface WikidataOptions {
  entities: Iterable<Entity>;
  /** Replaces the real limits of 10 a minute, or 200 with a contact. */
  requestsPerMinute?: number;
}

const API_PATH = "/w/api.php";
const MAX_URL_LENGTH = 8192;
const ROUTES = new Map<string | null, WikidataRequest["route"]>([
  ["wbgraphql", "graphql"],
  ["query", "search"],
]);

/** Serves Wikidata's GraphQL, `wbgetentities` and search on loopback. */
export function startWikidata(options: WikidataOptions): WikidataSimulator {
  const items = new Items();
  for (const entity of options.entities) items.add(entity);
  const requests: WikidataRequest[] = [];
  const faults: WikidataFaults = {
    graphqlDisabled: false,
    delayMs: 0,
    delayPerItemMs: 0,
    hang: false,
    maxlag: false,
    failNext: [],
    retryAfterSeconds: 1,
    unknownSites: [],
  };
  const isSite = (id: string) =>
    hostOfWiki(id) !== null && !faults.unknownSites.includes(id);
  const answerQuery = graphqlRoute({ items, isSite });
  const secondsToWait = rateLimiter(options.requestsPerMinute);

  async function answer(call: Call, time: number): Promise<Response | Answer> {
    const { request, params } = call;
    const anonymous = refuseAnonymous(request);
    if (anonymous) return anonymous;
    if (request.url.length > MAX_URL_LENGTH) return refusal(414, 0);
    const wait = secondsToWait(request.headers.get("user-agent") ?? "", time);
    if (wait > 0) return refusal(429, wait);

    const fault = faults.failNext.shift();
    if (faults.delayMs > 0) await sleep(faults.delayMs, server.closing);
    while (faults.hang && !server.closing.aborted) {
      await sleep(20, server.closing);
    }
    if (typeof fault === "number") {
      return refusal(fault, faults.retryAfterSeconds);
    }
    if (fault === "garbage") {
      return new Response("<!DOCTYPE html><title>Simulated error</title>", {
        headers: { "content-type": "text/html" },
      });
    }
    if (fault === "api-error") {
      return apiError("internal_api_error_DBQueryError", "Simulated error.");
    }
    if (faults.maxlag && params.has("maxlag")) {
      const lag = Number(params.get("maxlag")) + 1;
      const { body } = apiError("maxlag", `${lag} seconds lagged.`, { lag });
      return Response.json(body, {
        headers: { "retry-after": String(faults.retryAfterSeconds) },
      });
    }
    return runAction(call, fault === "partial");
  }

  function runAction(
    { request, params, body }: Call,
    partial: boolean,
  ): Answer {
    const action = params.get("action");
    if (action === "wbgetentities") {
      return getEntities(params, { items, isSite });
    }
    if (action === "query" && params.get("list") === "search") {
      return search(params, items);
    }
    if (action !== "wbgraphql" || faults.graphqlDisabled) {
      return apiError(
        "badvalue",
        `Unrecognized value for parameter "action": ${action}.`,
      );
    }
    if (request.method !== "POST") {
      return apiError("mustbeposted", "This action requires a POST request.");
    }
    const contentType = request.headers.get("content-type") ?? "";
    return answerQuery({ contentType, body, partial });
  }

  const server = serveOnLoopback(async (request) => {
    if (new URL(request.url).pathname !== API_PATH) return refusal(404, 0);
    const time = Date.now();
    const call = await readCall(request);
    const route = ROUTES.get(call.params.get("action")) ?? "wbgetentities";
    const entry: WikidataRequest = { time, route, status: 0, size: 0 };
    record(requests, entry);
    const result = await answer(call, time);
    if (result instanceof Response) {
      entry.status = result.status;
      return result;
    }
    if (faults.delayPerItemMs > 0) {
      await sleep(faults.delayPerItemMs * result.size, server.closing);
    }
    entry.status = 200;
    entry.size = result.size;
    return Response.json(result.body);
  });

  return {
    url: server.origin + API_PATH,
    requests,
    faults,
    add: (entity) => items.add(entity),
    merge: (from, into) => items.merge(from, into),
    [Symbol.asyncDispose]: server[Symbol.asyncDispose],
  };
}

interface Call {
  request: Request;
  /** Those of the address and of a posted form together. */
  params: URLSearchParams;
  body: string;
}

async function readCall(request: Request): Promise<Call> {
  // A client may give up half-way through sending.
  const body = await request.text().catch(() => "");
  const params = new URL(request.url).searchParams;
  if (request.headers.get("content-type")?.includes("x-www-form-urlencoded")) {
    for (const [name, value] of new URLSearchParams(body)) {
      params.set(name, value);
    }
  }
  return { request, params, body };
}
