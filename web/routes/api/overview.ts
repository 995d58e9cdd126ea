import { z } from "zod";
import type { Context } from "../../route.ts";
import { marked } from "../../server/lists.ts";
import { loadOverview } from "../../server/overview.ts";
import { knownTopics, parseQuery } from "../../server/parameters.ts";

export const handler = {
  async GET({ url, state }: Context): Promise<Response> {
    const { sql } = state.services;
    const query = parseQuery(url, { topic: z.string().default("all") });
    const [topic = "all"] = await knownTopics(sql, [query.topic]);
    const overview = await loadOverview(sql, topic);
    return Response.json(state.simulated ? marked(overview) : overview);
  },
};
