import { readSpike } from "../../../../db/spikes/reads.ts";
import { alertWithStory } from "../../../../outputs/alert_story.ts";
import { noticeFor } from "../../../../shared/domain/simulated_notice.ts";
import type { Context } from "../../../route.ts";
import { storedId } from "../../../server/alerts/query.ts";
import { spikeStoryRow } from "../../../server/api/alert_rows.ts";
import type { Endpoint } from "../../../server/api/endpoint.ts";
import { HttpError } from "../../../server/http/errors.ts";
import { parseQuery } from "../../../server/http/parameters.ts";

export const api: Endpoint = {
  summary: "One alert, with what editors added and how far to trust it",
  parameters: [],
  meanings: {
    id: "An alert's id. That of a merged alert gives the one that replaced it",
  },
  response: spikeStoryRow,
};

export const handler = {
  async GET({ url, params, state }: Context): Promise<Response> {
    const { sql } = state.services;
    parseQuery(url, {});
    const { data: id } = storedId.safeParse(params.id);
    const alert = id && await readSpike(sql, id);
    if (!alert) {
      throw new HttpError(404, "No alert has this id. /api/spikes lists them.");
    }
    return Response.json({
      ...await alertWithStory(sql, alert),
      ...noticeFor(state.simulated),
    });
  },
};
