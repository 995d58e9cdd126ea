import type { Context } from "../route.ts";
import { standardHeaders } from "../server/headers.ts";
import { servicesFromEnvironment } from "../server/services.ts";

/** These have an answer of their own for when the database is away. */
const WITHOUT_STORE = new Set(["/healthz", "/api/notices", "/world.svg"]);

export async function handler(ctx: Context): Promise<Response> {
  const services = ctx.state.services ??= servicesFromEnvironment();
  try {
    if (!WITHOUT_STORE.has(ctx.url.pathname)) await services.checkStore();
  } finally {
    ctx.state.simulated = services.simulated;
  }
  const response = await ctx.next();
  const headers = standardHeaders(ctx.state.simulated, response);
  for (const [name, value] of Object.entries(headers)) {
    if (!response.headers.has(name)) response.headers.set(name, value);
  }
  return response;
}
