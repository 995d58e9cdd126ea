import type { ComponentType } from "preact";
import type { AppProps, Context, PageProps, PageResult } from "../route.ts";
import { modulesBelow } from "./files.ts";

type Outcome = Response | PageResult<unknown>;
type Handler = (ctx: Context) => Outcome | Promise<Outcome>;
type Middleware = (ctx: Context) => Response | Promise<Response>;

export interface Route {
  handler?: Handler | Record<string, Handler>;
  default?: ComponentType<PageProps<unknown>>;
}

export interface Router {
  App?: ComponentType<AppProps>;
  errorRoute?: Route;
  /** The `_middleware.ts` of each folder on the way to `pathname`, outermost first. */
  middlewaresFor(pathname: string): Middleware[];
  match(
    pathname: string,
  ): { load(): Promise<Route>; params: Context["params"] } | null;
}

function patternOf(name: string): URLPattern {
  const path = `/${name}`.replace(/\/index$/, "")
    .replace(/\[(\w+)\]/g, ":$1");
  return new URLPattern({ pathname: path || "/" });
}

function decodeParams(
  groups: Record<string, string | undefined>,
): Context["params"] | null {
  try {
    return Object.fromEntries(
      Object.entries(groups).map(([k, v]) => [k, decodeURIComponent(v ?? "")]),
    );
  } catch {
    return null;
  }
}

/** Reads a `routes/` folder the way Fresh does. A route is imported on its first request, for a quick start. */
export async function loadRouter(folder: string): Promise<Router> {
  const modules = modulesBelow<Route>(folder);
  const named = (name: string) => modules.find((m) => m.name === name)?.load();
  const paramCount = (name: string) => name.split("[").length;
  const routes = modules.filter(({ name }) => !/(^|\/)_/.test(name))
    .sort((a, b) => paramCount(a.name) - paramCount(b.name))
    .map(({ name, load }) => ({ pattern: patternOf(name), load }));
  const middlewares = await Promise.all(
    modules.filter((m) => /(^|\/)_middleware$/.test(m.name))
      .sort((a, b) => a.name.length - b.name.length)
      .map(async ({ name, load }) => ({
        prefix: `/${name.replace(/_middleware$/, "")}`,
        run: (await load()).handler as Middleware,
      })),
  );
  return {
    App: (await named("_app"))?.default as Router["App"],
    errorRoute: await named("_error"),
    middlewaresFor: (pathname) =>
      middlewares.filter(({ prefix }) => `${pathname}/`.startsWith(prefix))
        .map(({ run }) => run),
    match(pathname) {
      for (const { pattern, load } of routes) {
        const groups = pattern.exec({ pathname })?.pathname.groups;
        const params = groups && decodeParams(groups);
        if (params) return { load, params };
      }
      return null;
    },
  };
}
