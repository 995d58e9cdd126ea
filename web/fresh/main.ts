// The entry under Fresh. `deno task build` makes `_fresh/server.js`, which serves it.
// deno-lint-ignore-file no-import-prefix
import { App, staticFiles } from "jsr:@fresh/core@2.3.3";
import { options } from "preact";
import { externalUrl } from "../../db/postgres/connect.ts";
import { parseSettings } from "../../shared/settings/settings.ts";
import type { State } from "../route.ts";
import { contentPolicy } from "../server/http/headers.ts";
import { Services } from "../server/services.ts";
import { stopOnSignals } from "../server/stop_on_signals.ts";

/** Where Fresh leaves the nonce of the inline script that starts a page's islands. */
const NONCE = Symbol.for("__freshNonce");

// Fresh marks a link to the page or any path above it as current, unless the link says otherwise.
const freshHook = options.vnode;
options.vnode = (vnode) => {
  if (vnode.type === "a") {
    (vnode.props as Record<string, unknown>)["aria-current"] ??= null;
  }
  freshHook?.(vnode);
};

class Dashboard extends App<State> {
  // No middleware sees the error page, which needs the nonce like any other.
  override handler(): ReturnType<App<State>["handler"]> {
    const respond = super.handler();
    return async (request, info) => {
      const response = await respond(request, info);
      const nonce: string | undefined = Reflect.get(response, NONCE);
      if (nonce) {
        response.headers.set("content-security-policy", contentPolicy(nonce));
      }
      return response;
    };
  }
}

const settings = parseSettings(Deno.env.toObject());
const url = externalUrl(settings);
const services = url ? new Services(url, settings) : null;

stopOnSignals(services);

export const app = new Dashboard()
  .use((ctx) => {
    // Deploy starts each build once to check it, perhaps with no variables set.
    if (!services) {
      return new Response("Set DATABASE_URL to Editwire's Postgres.\n", {
        status: 503,
      });
    }
    ctx.state.services = services;
    return services.gate.refuse(ctx.req, ctx.info.remoteAddr) ?? ctx.next();
  })
  .use(staticFiles())
  .fsRoutes();
