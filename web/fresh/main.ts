// The entry under Fresh. `deno task build` makes `_fresh/server.js`, which serves it.
// deno-lint-ignore-file no-import-prefix
import { App, staticFiles } from "jsr:@fresh/core@2.3.3";
import { externalUrl } from "../../db/connect.ts";
import { parseSettings } from "../../shared/settings.ts";
import type { State } from "../route.ts";
import { Services } from "../server/services.ts";

const settings = parseSettings(Deno.env.toObject());
const url = externalUrl(settings);
const services = url ? new Services(url, settings) : null;

export const app = new App<State>()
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
