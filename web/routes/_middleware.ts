import { isCancelled } from "../../db/postgres/connect.ts";
import { SECOND } from "../../shared/time/time.ts";
import type { Context } from "../route.ts";
import { HttpError } from "../server/http/errors.ts";
import { standardHeaders } from "../server/http/headers.ts";
import { QUERY_TIMEOUT } from "../server/services.ts";

/** These paths still answer when the database cannot be reached. */
const WITHOUT_STORE = new Set(["/healthz", "/api/notices", "/world.svg"]);

function explainTimeout(error: unknown): never {
  if (!isCancelled(error)) throw error;
  throw new HttpError(
    503,
    `The database took over ${
      QUERY_TIMEOUT / SECOND
    } s. Ask for a shorter period, or try again.`,
  );
}

export async function handler(ctx: Context): Promise<Response> {
  if (!["GET", "HEAD"].includes(ctx.req.method)) {
    throw new HttpError(405, "Editwire only reads. Use GET.");
  }
  const { services } = ctx.state;
  try {
    if (!WITHOUT_STORE.has(ctx.url.pathname)) await services.checkStore();
  } finally {
    ctx.state.simulated = services.simulated;
  }
  const response = await ctx.next().catch(explainTimeout);
  const headers = standardHeaders(ctx.state.simulated);
  for (const [name, value] of Object.entries(headers)) {
    if (!response.headers.has(name)) response.headers.set(name, value);
  }
  return response;
}
