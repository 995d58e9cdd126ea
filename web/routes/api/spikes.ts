import { z } from "zod";
import { readSpikes } from "../../../db/spikes/reads.ts";
import {
  ALERT_TABLE,
  flatAlert,
  FULL_ALERT_TABLE,
  publishedAlert,
} from "../../../outputs/published.ts";
import type { Context } from "../../route.ts";
import { alertParameters, alertQuery } from "../../server/alerts/query.ts";
import { spikeRow } from "../../server/api/alert_rows.ts";
import type { Endpoint } from "../../server/api/endpoint.ts";
import { listResponse } from "../../server/http/lists.ts";
import {
  cursorOf,
  keyText,
  keyTime,
  listParameters,
  parseQuery,
} from "../../server/http/parameters.ts";

const PARAMETERS = {
  ...alertParameters,
  format: listParameters.format,
  columns: z.enum(["all"], "must be all").optional(),
  cursor: cursorOf(
    z.tuple([keyTime, keyText]).transform(([detected_at, id]) => ({
      detected_at,
      id,
    })),
  ),
};

export const api: Endpoint = {
  summary: "Alerts with their headlines and evidence, the last raised first",
  parameters: [PARAMETERS],
  meanings: {
    kind: "Kinds of alert",
    pace: "Whether the crowd came within minutes, or over a day or so",
    story_id: "Only the alerts of these stories",
    open: "Whether the alert is still going on",
    columns: "Adds the headline, symbols, pace, story and category to CSV",
  },
  response: z.array(spikeRow),
};

export const handler = {
  async GET(ctx: Context): Promise<Response> {
    const { sql } = ctx.state.services;
    const query = parseQuery(ctx.url, PARAMETERS);
    const { limit, format, columns, cursor } = query;
    const rows = await readSpikes(sql, {
      ...await alertQuery(sql, query),
      after: cursor,
      limit: limit + 1,
    });
    return listResponse(ctx, {
      name: "spikes",
      columns: columns ? FULL_ALERT_TABLE : ALERT_TABLE,
      rows: rows.map(publishedAlert),
      flatten: flatAlert,
      limit,
      format,
      keyOf: (spike) => [spike.detected_at, spike.id],
    });
  },
};
