import { z } from "zod";
import { readSpikes, SPIKE_COLUMNS } from "../../../db/spikes/reads.ts";
import type { Context } from "../../route.ts";
import { alertParameters, alertQuery } from "../../server/alerts/query.ts";
import { spikeRow } from "../../server/api/edit_rows.ts";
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
  cursor: cursorOf(
    z.tuple([keyTime, keyText]).transform(([detected_at, id]) => ({
      detected_at,
      id,
    })),
  ),
};

export const api: Endpoint = {
  summary: "Alerts with their evidence, the last raised first",
  parameters: [PARAMETERS],
  meanings: {
    kind: "Kinds of alert",
    open: "Whether the alert is still going on",
  },
  response: z.array(spikeRow),
};

export const handler = {
  async GET(ctx: Context): Promise<Response> {
    const { sql } = ctx.state.services;
    const query = parseQuery(ctx.url, PARAMETERS);
    const { limit, format, cursor } = query;
    const rows = await readSpikes(sql, {
      ...await alertQuery(sql, query),
      after: cursor,
      limit: limit + 1,
    });
    return listResponse(ctx, {
      name: "spikes",
      // The evidence is nested, and has no place in a table.
      columns: SPIKE_COLUMNS.filter((column) => column !== "evidence"),
      rows,
      limit,
      format,
      keyOf: (spike) => [spike.detected_at, spike.id],
    });
  },
};
