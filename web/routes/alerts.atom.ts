import { readSpikes } from "../../db/spikes/reads.ts";
import type { Context } from "../route.ts";
import { atomResponse } from "../server/alerts/atom.ts";
import { alertEntry } from "../server/alerts/atom_entries.ts";
import { alertParameters, alertQuery } from "../server/alerts/query.ts";
import { parseQuery } from "../server/http/parameters.ts";

export const handler = {
  async GET(ctx: Context): Promise<Response> {
    const { sql } = ctx.state.services;
    const query = await alertQuery(sql, parseQuery(ctx.url, alertParameters));
    const entries = (await readSpikes(sql, query)).map(alertEntry);
    return atomResponse(ctx, { of: "alert", page: "/alerts", entries });
  },
};
