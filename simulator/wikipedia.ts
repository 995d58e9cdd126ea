import { sleep } from "../shared/async/waiting.ts";
import { articleUrl, wikiOfHost } from "../shared/domain/wikis.ts";
import {
  type Loopback,
  record,
  refusal,
  refuseAnonymous,
  serveOnLoopback,
} from "./loopback.ts";
import { rateLimiter } from "./wikidata/rate_limit.ts";
import { SimulatedPages } from "./wikipedia/pages.ts";
import { ApiRefusal, headOf, revisionsById } from "./wikipedia/revisions.ts";
import { pagesByTitle, searchTitles } from "./wikipedia/titles.ts";

export interface WikipediaOptions {
  pages?: SimulatedPages;
  /** By default Wikimedia's: 200, or 10 for an agent without a contact. */
  requestsPerMinute?: number;
  /** Where an answer stops and asks to be continued. By default 12 MB. */
  answerBytes?: number;
  port?: number;
}

export interface Wikipedia extends Loopback {
  /** The value for WIKIPEDIA_API_URL. */
  url: string;
  /** Add pages and revisions to this, at any time. */
  pages: SimulatedPages;
  requests: { wiki: string; query: URLSearchParams; status: number }[];
  /** Statuses with which to refuse the next requests. */
  refusals: number[];
  /** Change these at any time: a status for every request, and a wait before each answer. */
  faults: { status: number | null; delayMs: number };
}

function answer(
  pages: SimulatedPages,
  wiki: string,
  query: URLSearchParams,
  answerBytes: number,
): object {
  const search = (text: string, limit: string) =>
    searchTitles(
      pages,
      wiki,
      query.get(text) ?? "",
      Number(query.get(limit)) || 10,
    );
  if (query.get("action") === "opensearch") {
    const found = search("search", "limit");
    const titles = found.map(({ title }) => title);
    return [
      query.get("search"),
      titles,
      titles.map(() => ""),
      found.map(articleUrl),
    ];
  }
  if (query.get("action") !== "query" || query.get("formatversion") !== "2") {
    throw new ApiRefusal("badvalue", "Only query, in formatversion 2.");
  }
  if (query.get("list") === "search") {
    return { query: { search: search("srsearch", "srlimit").map(headOf) } };
  }
  if (query.get("list") === "prefixsearch") {
    const prefixsearch = search("pssearch", "pslimit").map(headOf);
    return { query: { prefixsearch } };
  }
  return query.has("revids")
    ? revisionsById(pages, wiki, query, answerBytes)
    : pagesByTitle(pages, wiki, query);
}

/** Stands in for the Action API of every Wikipedia: revisions, histories, titles, redirects and search. */
export function serveWikipedia(options: WikipediaOptions = {}): Wikipedia {
  const { pages = new SimulatedPages(), answerBytes = 12_000_000 } = options;
  const requests: Wikipedia["requests"] = [];
  const refusals: number[] = [];
  const faults: Wikipedia["faults"] = { status: null, delayMs: 0 };
  const secondsToWait = rateLimiter(options.requestsPerMinute);

  function respond(
    request: Request,
    wiki: string,
    query: URLSearchParams,
  ): Response {
    const status = refusals.shift() ?? faults.status;
    const refused = status ? refusal(status, 0) : refuseAnonymous(request);
    if (refused) return refused;
    const agent = request.headers.get("user-agent") ?? "";
    const wait = secondsToWait(agent, Date.now());
    if (wait > 0) return refusal(429, wait);
    try {
      return Response.json(answer(pages, wiki, query, answerBytes));
    } catch (error) {
      if (!(error instanceof ApiRefusal)) throw error;
      const { code, message: info } = error;
      return Response.json({ error: { code, info } });
    }
  }

  const server: Loopback = serveOnLoopback(async (request) => {
    const { pathname, searchParams } = new URL(request.url);
    const wiki = wikiOfHost(/^\/(.+)\/w\/api\.php$/.exec(pathname)?.[1] ?? "");
    if (!wiki) return new Response("No such wiki.\n", { status: 404 });
    const query = request.method === "POST"
      ? new URLSearchParams(`${searchParams}&${await request.text()}`)
      : searchParams;
    if (faults.delayMs > 0) await sleep(faults.delayMs, server.closing);
    const response = respond(request, wiki, query);
    record(requests, { wiki, query, status: response.status });
    return response;
  }, options.port);
  const url = `${server.origin}/{host}/w/api.php`;
  return { ...server, url, pages, requests, refusals, faults };
}
