import type { Context } from "../../route.ts";
import type { Description } from "../../server/api/endpoint.ts";
import { loadNotices } from "../../server/status/notices.ts";

export const api: Description = "dashboard";

export const handler = {
  async GET({ state }: Context): Promise<Response> {
    return Response.json(await loadNotices(state.services.sql));
  },
};
