import { z } from "zod";
import {
  NEWS_COUNTRY_COLUMNS,
  NEWS_TYPE_COLUMNS,
  newsCountries,
  newsEventTypes,
  newsPeriod,
} from "../../../db/feeds/news.ts";
import { newsVolume } from "../../../db/feeds/news_volume.ts";
import { readSpike } from "../../../db/spikes/reads.ts";
import { newsForAlert } from "../../../signals/news_match.ts";
import type { Context } from "../../route.ts";
import type { Endpoint } from "../../server/api/endpoint.ts";
import {
  alertNews,
  newsCountryRow,
  newsTypeRow,
  newsVolumeRow,
} from "../../server/api/source_rows.ts";
import { badParameter } from "../../server/http/errors.ts";
import { countriesIn } from "../../../shared/domain/regions.ts";
import { marked } from "../../../shared/domain/simulated_notice.ts";
import { listResponse } from "../../server/http/lists.ts";
import {
  countries,
  cursorOf,
  keyText,
  keyTime,
  listParameters,
  parseQuery,
  regions,
} from "../../server/http/parameters.ts";

const COUNTS = {
  by: z.enum(["country", "type", "time"], "must be country, type or time")
    .default("country"),
  country: countries.optional(),
  region: regions.optional(),
  ...listParameters,
  cursor: cursorOf(z.tuple([keyTime, keyText])),
};

async function counts(ctx: Context): Promise<Response> {
  const { sql } = ctx.state.services;
  const { by, country, region, from, to, limit, format, cursor } = parseQuery(
    ctx.url,
    COUNTS,
  );
  const query = {
    country: countriesIn({ country, region }),
    ...await newsPeriod(sql, { from, to: cursor?.[0] ?? to }),
  };
  if (by === "time") {
    return listResponse(ctx, {
      name: "news",
      columns: ["time", "events"],
      rows: (await newsVolume(sql, query)).reverse(),
      limit,
      format,
      keyOf: ({ time }) => [time, ""],
    });
  }
  const ranking = <Row extends object>(
    rows: Row[],
    columns: string[],
    codeOf: (row: Row) => string,
  ) =>
    listResponse(ctx, {
      name: "news",
      columns,
      rows: rows.slice(
        rows.findIndex((row) => codeOf(row) === cursor?.[1]) + 1,
      ),
      limit,
      format,
      keyOf: (row) => [query.to, codeOf(row)],
    });
  return by === "type"
    ? ranking(
      await newsEventTypes(sql, query),
      NEWS_TYPE_COLUMNS,
      (row) => row.root_code,
    )
    : ranking(
      await newsCountries(sql, query),
      NEWS_COUNTRY_COLUMNS,
      (row) => row.country_code,
    );
}

async function matches(ctx: Context): Promise<Response> {
  const { sql } = ctx.state.services;
  const alert = await readSpike(
    sql,
    parseQuery(ctx.url, { alert: keyText }).alert,
  );
  if (!alert) {
    throw badParameter("alert", "must be an id that /api/spikes lists");
  }
  const news = await newsForAlert(sql, alert);
  return Response.json(ctx.state.simulated ? marked(news) : news);
}

export const api: Endpoint = {
  summary: "News events counted, or the stories that match an alert",
  parameters: [COUNTS, { alert: keyText }],
  meanings: {
    by: "What events are counted by",
    country: "Two-letter ISO codes. By type or time, their events are added up",
    alert: "An alert's id; goes with no other parameter",
  },
  response: z.union([
    z.array(z.union([newsCountryRow, newsTypeRow, newsVolumeRow])),
    alertNews,
  ]),
};

export const handler = {
  GET(ctx: Context): Promise<Response> {
    return ctx.url.searchParams.get("alert") ? matches(ctx) : counts(ctx);
  },
};
