import { join } from "node:path";
import { h } from "preact";
import type { Context, State } from "../route.ts";
import { loadStaticFiles } from "./assets.ts";
import { bundleIslands } from "./bundle.ts";
import { compress } from "./compress.ts";
import { modulesBelow } from "./files.ts";
import { type Island, loadIslands, renderDocument } from "./islands.ts";
import { loadRouter, type Route } from "./router.ts";

function httpError(status: number, message: string): Error {
  return Object.assign(new Error(message), { status });
}

/** Serves the `routes/`, `islands/` and `static/` of `root`. Each request starts with a copy of `state`. */
export async function createApp(
  root: string,
  state: State,
): Promise<(request: Request) => Promise<Response>> {
  const islands: Island[] = modulesBelow(join(root, "islands"));
  // esbuild works in a process of its own, so it goes first.
  const [bundle, router] = await Promise.all([
    bundleIslands(root, islands),
    loadRouter(join(root, "routes")),
    loadIslands(islands),
  ]);
  const assets = new Map([
    ...loadStaticFiles(join(root, "static")),
    ...bundle.assets,
  ]);

  async function runRoute(route: Route, ctx: Context): Promise<Response> {
    const { handler = { GET: () => ({ data: undefined }) } } = route;
    const method = ctx.req.method === "HEAD" ? "GET" : ctx.req.method;
    const handle = typeof handler === "function"
      ? handler
      : new Map(Object.entries(handler)).get(method);
    if (!handle) throw httpError(405, "Method not allowed");
    const result = await handle(ctx);
    if (result instanceof Response) return result;
    const { default: Page } = route;
    if (!Page) throw new Error(`${ctx.url.pathname} has no page component`);
    const { url, params, state } = ctx;
    const props = { url, params, state, data: result.data };
    const Component = () => h(Page, props);
    const page = router.App
      ? h(router.App, { ...props, Component })
      : h(Component, null);
    const headers = new Headers(result.headers);
    headers.set("content-type", "text/html; charset=utf-8");
    return new Response(renderDocument(page, bundle.scripts), {
      status: result.status,
      headers,
    });
  }

  async function respond(req: Request, url: URL): Promise<Response> {
    const match = router.match(url.pathname);
    const waiting = router.middlewaresFor(url.pathname);
    const ctx: Context = {
      req,
      url,
      params: match?.params ?? {},
      state: { ...state },
      error: null,
      async next() {
        const middleware = waiting.shift();
        if (middleware) return await middleware(ctx);
        if (!match) throw httpError(404, "Not found");
        return await runRoute(await match.load(), ctx);
      },
    };
    try {
      return await ctx.next();
    } catch (error) {
      if (!router.errorRoute) throw error;
      return await runRoute(router.errorRoute, { ...ctx, error });
    }
  }

  return async function app(request) {
    const url = URL.parse(request.url);
    if (!url) return new Response("Bad address\n", { status: 400 });
    const reads = request.method === "GET" || request.method === "HEAD";
    const asset = reads ? assets.get(url.pathname) : undefined;
    const response = asset?.(request) ?? await respond(request, url);
    if (request.method !== "HEAD") return compress(request, response);
    await response.body?.cancel();
    return new Response(null, response);
  };
}
