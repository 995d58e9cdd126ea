import { z } from "zod";
import { withoutCategories } from "../../../db/spikes/filter.ts";
import {
  readTrendingQuickly,
  TRENDING_COLUMNS,
  TRENDING_WINDOWS,
} from "../../../signals/trending.ts";
import { countriesIn } from "../../../shared/domain/regions.ts";
import type { Context } from "../../route.ts";
import { filterParameters } from "../../server/alerts/query.ts";
import { trendingRow } from "../../server/api/edit_rows.ts";
import type { Endpoint } from "../../server/api/endpoint.ts";
import { listResponse } from "../../server/http/lists.ts";
import {
  countries,
  knownTopics,
  listParameters,
  narrowing,
  parseQuery,
  regions,
  topics,
} from "../../server/http/parameters.ts";

/** On a day of football, most of the rising pages may be hidden. */
const HIDDEN_ALLOWED_FOR = 200;

const PARAMETERS = {
  window: z.enum(TRENDING_WINDOWS, `must be ${TRENDING_WINDOWS.join(", ")}`)
    .default("1h"),
  country: countries.optional(),
  region: regions.optional(),
  topic: topics.optional(),
  hide: filterParameters.hide,
  ...listParameters,
};

export const api: Endpoint = {
  summary: "The pages rising fastest",
  parameters: [PARAMETERS],
  meanings: {
    window: "The length of the period",
    from: "Leaves out pages last edited before this",
    to: "The window's end; by default the newest stored minute",
  },
  response: z.array(trendingRow),
};

export const handler = {
  async GET(ctx: Context): Promise<Response> {
    const { sql } = ctx.state.services;
    const { window, country, region, topic, hide, from, to, limit, format } =
      parseQuery(
        ctx.url,
        PARAMETERS,
      );
    const rows = await readTrendingQuickly(sql, {
      window,
      countries: countriesIn({ country, region }),
      topics: narrowing(await knownTopics(sql, topic), "all"),
      to,
      limit: hide ? limit + HIDDEN_ALLOWED_FOR : limit,
    });
    const shown = await withoutCategories(sql, rows, hide);
    return listResponse(ctx, {
      name: "trending",
      columns: TRENDING_COLUMNS,
      rows: shown.filter((page) => !from || page.last_edit_at >= from),
      limit,
      format,
    });
  },
};
