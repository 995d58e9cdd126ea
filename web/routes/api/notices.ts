import type { Context } from "../../route.ts";
import { loadNotices } from "../../server/notices.ts";

export const handler = {
  async GET({ state }: Context): Promise<Response> {
    return Response.json(await loadNotices(state.services.sql));
  },
};
