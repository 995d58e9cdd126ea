import { z } from "zod";
import {
  CLUSTER_COLUMNS,
  findOrigins,
  originsGeoJson,
} from "../../../signals/origins/clusters.ts";
import { originsMap } from "../../../outputs/origins_map.ts";
import type { Context } from "../../route.ts";
import type { Endpoint } from "../../server/api/endpoint.ts";
import { clusterRow } from "../../server/api/source_rows.ts";
import { listResponse } from "../../server/http/lists.ts";
import { originParameters } from "../../server/http/origin_parameters.ts";
import { listParameters, parseQuery } from "../../server/http/parameters.ts";

const PARAMETERS = {
  ...originParameters,
  limit: listParameters.limit,
  format: z.string().toLowerCase()
    .pipe(
      z.enum(
        ["json", "csv", "geojson", "svg"],
        "must be json, csv, geojson or svg",
      ),
    ).default("json"),
};

export const api: Endpoint = {
  summary: "Clusters of the places that logged-out edits came from",
  parameters: [PARAMETERS],
  meanings: {
    words: "Keeps articles with any of these words in a category",
    no_words: "Leaves out articles with any of these words in a category",
    k: "The number of clusters",
    iterations: "The most rounds of k-means",
    epsilon: "Stops once no centre moves more than this many kilometres",
    seed: "Seeds the choice of first centres",
    wiki: "A wiki, such as enwiki or de",
  },
  response: z.array(clusterRow),
};

export const handler = {
  async GET(ctx: Context): Promise<Response> {
    const { services, simulated } = ctx.state;
    const { format, limit, no_words, ...query } = parseQuery(
      ctx.url,
      PARAMETERS,
    );
    const found = await findOrigins(services.sql, {
      ...query,
      noWords: no_words,
    });
    if (format === "svg") {
      return new Response(originsMap(found, simulated), {
        headers: { "content-type": "image/svg+xml; charset=utf-8" },
      });
    }
    if (format === "geojson") {
      return Response.json(originsGeoJson(found.clusters, simulated), {
        headers: { "content-type": "application/geo+json" },
      });
    }
    return listResponse(ctx, {
      name: "origins",
      columns: CLUSTER_COLUMNS,
      rows: found.clusters,
      limit,
      format,
    });
  },
};
