import type { Context } from "../../route.ts";
import type { Description } from "../../server/api/endpoint.ts";
import { loadStatus } from "../../server/status/load.ts";

export const api: Description = "dashboard";

export const handler = {
  async GET({ state }: Context): Promise<Response> {
    return Response.json(await loadStatus(state.services));
  },
};
