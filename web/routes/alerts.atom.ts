import { readSpikes } from "../../db/spikes/reads.ts";
import type { Context } from "../route.ts";
import { alertParameters, alertQuery } from "../server/alerts/query.ts";
import { atomFeed } from "../server/alerts/atom.ts";
import { fixedContent } from "../server/http/fixed_content.ts";
import { parseQuery } from "../server/http/parameters.ts";

export const handler = {
  async GET({ req, url, state }: Context): Promise<Response> {
    const { sql, publicOrigin } = state.services;
    const query = await alertQuery(sql, parseQuery(url, alertParameters));
    const feed = atomFeed({
      url: new URL(url.pathname + url.search, publicOrigin ?? url.origin),
      alerts: await readSpikes(sql, query),
      simulated: state.simulated,
    });
    return fixedContent(feed, "application/atom+xml; charset=utf-8")(req);
  },
};
