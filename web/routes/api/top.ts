import { z } from "zod";
import {
  TOP_COLUMNS,
  topArticles,
  viewedDays,
} from "../../../db/dumps/pageviews.ts";
import { AGENTS, viewedWikiNamed } from "../../../shared/domain/pageviews.ts";
import { writeParquet } from "../../../shared/files/parquet.ts";
import type { Context } from "../../route.ts";
import type { Endpoint } from "../../server/api/endpoint.ts";
import { topRow } from "../../server/api/source_rows.ts";
import { badParameter } from "../../server/http/errors.ts";
import { marked } from "../../../shared/domain/simulated_notice.ts";
import { listResponse } from "../../server/http/lists.ts";
import { listParameters, parseQuery } from "../../server/http/parameters.ts";

const MAX_ROWS = 100_000;
const DAY_RULE = "must be a date such as 2026-03-01";
const date = z.iso.date(DAY_RULE).regex(/^[1-9]/, DAY_RULE).optional();

const PARAMETERS = {
  wiki: z.string().transform(viewedWikiNamed).pipe(
    z.string("must name a wiki, such as enwiki or de"),
  ).default("enwiki"),
  day: date,
  from: date,
  to: date,
  agent: z.enum(AGENTS, `must be among ${AGENTS.join(", ")}`).optional(),
  limit: listParameters.limit.unwrap().default(20),
  format: z.string().toLowerCase().pipe(
    z.enum(["json", "csv", "parquet"], "must be json, csv or parquet"),
  ).default("json"),
};

export const api: Endpoint = {
  summary: "Each day's most-read articles",
  parameters: [PARAMETERS],
  meanings: {
    wiki: "A wiki, such as enwiki or de",
    day: "One day; by default the latest stored",
    from: "The first day",
    to: "The last day, included",
    agent: "Whose views count; by default people's",
    limit: "Articles for each day",
  },
  response: z.array(topRow),
};

export const handler = {
  async GET(ctx: Context): Promise<Response> {
    const { services: { sql }, simulated } = ctx.state;
    const { day, format, ...query } = parseQuery(ctx.url, PARAMETERS);
    if (day && (query.from || query.to)) {
      throw badParameter("day", "cannot go with from or to");
    }
    const { from = day, to = day, wiki, limit } = query;
    if (from && to && from > to) {
      throw badParameter("from", "must not be later than to");
    }
    const days = (await viewedDays(sql, { ...query, from, to })).slice(
      from || to ? 0 : -1,
    );
    if (days.length * limit > MAX_ROWS) {
      throw badParameter(
        "limit",
        `times the ${days.length} days must be at most ${MAX_ROWS}`,
      );
    }
    const rows = await topArticles(sql, {
      ...query,
      from: days[0]?.day ?? from,
      to,
    });
    if (format !== "parquet") {
      const columns = Object.keys(TOP_COLUMNS);
      return listResponse(ctx, {
        name: `top-${wiki}`,
        columns,
        rows,
        limit: MAX_ROWS,
        format,
      });
    }
    const bytes = simulated
      ? writeParquet(rows.map(marked), { ...TOP_COLUMNS, notice: "text" }, {
        wiki,
      })
      : writeParquet(rows, TOP_COLUMNS, { wiki });
    const file = `editwire-top-${wiki}${simulated ? "-simulated" : ""}.parquet`;
    return new Response(bytes, {
      headers: {
        "content-type": "application/vnd.apache.parquet",
        "content-disposition": `attachment; filename="${file}"`,
      },
    });
  },
};
