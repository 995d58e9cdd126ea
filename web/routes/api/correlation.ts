import { z } from "zod";
import type { Sql } from "../../../db/postgres/connect.ts";
import { studyAlerts } from "../../../signals/markets/around_alerts.ts";
import {
  correlate,
  correlateRolling,
  scan,
} from "../../../signals/markets/from_store.ts";
import { WINDOW } from "../../../signals/markets/rolling.ts";
import {
  effectTable,
  findingTable,
  profileTable,
  rollingTable,
  type Table,
} from "../../../signals/markets/tables.ts";
import { MAX_LAG } from "../../../signals/markets/timeline.ts";
import type { Context } from "../../route.ts";
import {
  inTurn,
  oneOf,
  QUESTION_MEANINGS,
  questionParameters,
  sharedScan,
} from "../../server/markets/analysis.ts";
import type { Endpoint } from "../../server/api/endpoint.ts";
import {
  effectRow,
  findingRow,
  lagRow,
  rollingRow,
} from "../../server/api/market_rows.ts";
import { listResponse } from "../../server/http/lists.ts";
import {
  cursorOf,
  listParameters,
  MAX_ROWS,
  parseQuery,
  wholeNumber,
} from "../../server/http/parameters.ts";

const PARAMETERS = {
  ...questionParameters,
  against: oneOf(["market", "edits"]).optional(),
  view: oneOf(["test", "scan", "profile", "rolling", "events"]).optional(),
  window: wholeNumber(WINDOW.least, WINDOW.most).optional(),
  lag: wholeNumber(-MAX_LAG, MAX_LAG).optional(),
  limit: listParameters.limit.unwrap().default(MAX_ROWS),
  format: listParameters.format,
  cursor: cursorOf(z.tuple([z.int().min(0)])),
};

type Query = z.infer<z.ZodObject<typeof PARAMETERS>>;

async function tableFor(sql: Sql, query: Query, url: URL): Promise<Table> {
  const { country, topic, symbol, measure, against, step } = query;
  switch (query.view ?? (country || topic || symbol ? "test" : "scan")) {
    case "test":
      return findingTable([await inTurn(() => correlate(sql, query))]);
    case "profile":
      return profileTable([await inTurn(() => correlate(sql, query))]);
    case "rolling":
      return rollingTable(
        await inTurn(() => correlateRolling(sql, query, query)),
      );
    case "events":
      return effectTable(await inTurn(() => studyAlerts(sql, query)));
    case "scan": {
      // The cache key uses the parameters as written, since a span such as 90d
      // parses to a new time at each request.
      const period = ["from", "to"].map((name) => url.searchParams.get(name));
      const key = JSON.stringify([
        country,
        topic,
        symbol,
        measure,
        against,
        step,
        period,
      ]);
      return findingTable(await sharedScan(sql, key, () => scan(sql, query)));
    }
  }
}

export const api: Endpoint = {
  summary: "Attention tested against a market",
  parameters: [PARAMETERS],
  meanings: {
    ...QUESTION_MEANINGS,
    against: "What attention is tested against",
    view: "By default test, or scan without a country, topic or symbol",
    window: "Steps in each window of the rolling view",
    lag: "The lag of the rolling view, in steps",
  },
  response: z.array(z.union([findingRow, lagRow, rollingRow, effectRow])),
};

export const handler = {
  async GET(ctx: Context): Promise<Response> {
    const query = parseQuery(ctx.url, PARAMETERS);
    const { columns, rows } = await tableFor(
      ctx.state.services.sql,
      query,
      ctx.url,
    );
    return listResponse(ctx, {
      name: "correlation",
      columns,
      rows: rows.slice(query.cursor?.[0]),
      limit: query.limit,
      format: query.format,
      keyOf: (row) => [rows.indexOf(row) + 1],
    });
  },
};
