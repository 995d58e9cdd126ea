import type { Context } from "../../route.ts";
import type { Description } from "../../server/api/endpoint.ts";
import { marked } from "../../../shared/domain/simulated_notice.ts";
import { filterParameters } from "../../server/live/query.ts";
import { loadOverview } from "../../server/live/overview.ts";
import { knownScope } from "../../server/scope.ts";
import { parseQuery } from "../../server/http/parameters.ts";

export const api: Description = "dashboard";

export const handler = {
  async GET({ url, state }: Context): Promise<Response> {
    const { sql } = state.services;
    const filters = await knownScope(
      sql,
      parseQuery(url, filterParameters),
    );
    const overview = await loadOverview(sql, filters, state.simulated);
    return Response.json(state.simulated ? marked(overview) : overview);
  },
};
