import {
  type Loopback,
  record,
  refusal,
  refuseAnonymous,
  serveOnLoopback,
} from "./loopback.ts";

export interface PageviewsApi extends Loopback {
  /** The value for PAGEVIEWS_API_URL. */
  url: string;
  /** The paths asked for. */
  requests: string[];
  /** Statuses with which to refuse the next requests. */
  refusals: number[];
}

/** Daily views of a title with spaces on a project such as `en.wikipedia`; undefined for an unknown one. */
export type ViewsOf = (
  project: string,
  title: string,
) => { day: string; value: number }[] | undefined;

const ROUTE =
  /^\/api\/rest_v1\/metrics\/pageviews\/per-article\/([^/]+?)(?:\.org)?\/([\w-]+)\/([\w-]+)\/([^/]+)\/daily\/(\d{8})\d{0,2}\/(\d{8})\d{0,2}$/;

function notFound(detail: string): Response {
  return Response.json({ detail, status: 404, title: "Not Found" }, {
    status: 404,
    headers: { "content-type": "application/problem+json" },
  });
}

/** Stands in for the per-article route of Wikimedia's page views API. */
export function servePageviewsApi(viewsOf: ViewsOf): PageviewsApi {
  const requests: string[] = [];
  const refusals: number[] = [];
  const server = serveOnLoopback((request) => {
    const { pathname } = new URL(request.url);
    record(requests, pathname);
    const status = refusals.shift();
    const refused = status ? refusal(status, 0) : refuseAnonymous(request);
    if (refused) return refused;
    const [, project, access, agent, encoded = "", from = "", to = ""] =
      ROUTE.exec(pathname) ?? [];
    if (!project) return notFound("invalid route");
    const article = decodeURIComponent(encoded);
    const items = (viewsOf(project, article.replaceAll("_", " ")) ?? [])
      .map(({ day, value }) => ({ day: day.replaceAll("-", ""), value }))
      .filter(({ day, value }) => value > 0 && day >= from && day <= to)
      .map(({ day, value }) => ({
        project,
        article,
        granularity: "daily",
        timestamp: `${day}00`,
        access,
        agent,
        views: value,
      }));
    return items.length > 0
      ? Response.json({ items })
      : notFound("No data for those dates or that project.");
  });
  return { ...server, url: `${server.origin}/api/rest_v1`, requests, refusals };
}
