import { z } from "zod";
import { BAR_COLUMNS, readBars } from "../../../db/feeds/bars.ts";
import {
  ALL_MOVE_COLUMNS,
  latestMoves,
  MOVE_COLUMNS,
} from "../../../db/feeds/latest_moves.ts";
import { listMarkets } from "../../../db/feeds/markets.ts";
import { countriesIn } from "../../../shared/domain/regions.ts";
import { withPeriodChanges } from "../../../signals/markets/moves.ts";
import type { Context } from "../../route.ts";
import type { Endpoint } from "../../server/api/endpoint.ts";
import { barRow, moveRow } from "../../server/api/market_rows.ts";
import { badParameter } from "../../server/http/errors.ts";
import { listResponse } from "../../server/http/lists.ts";
import {
  countries,
  cursorOf,
  keyText,
  keyTime,
  knownTopics,
  listParameters,
  narrowing,
  parseQuery,
  regions,
  topics,
} from "../../server/http/parameters.ts";

const MOVES = {
  country: countries.optional(),
  region: regions.optional(),
  topic: topics.optional(),
  columns: z.enum(["all"], "must be all").optional(),
  ...listParameters,
  cursor: cursorOf(z.tuple([keyTime, keyText])),
};

const BARS = {
  symbol: keyText,
  interval: z.enum(["1d", "1m"], "must be 1d or 1m").default("1d"),
  ...listParameters,
  cursor: cursorOf(z.tuple([keyTime])),
};

async function moves(ctx: Context): Promise<Response> {
  const { sql } = ctx.state.services;
  const { country, region, topic, from, to, limit, format, columns, cursor } =
    parseQuery(
      ctx.url,
      MOVES,
    );
  const codes = countriesIn({ country, region });
  const keys = narrowing(await knownTopics(sql, topic), "all");
  const at = cursor?.[0] ?? to ?? new Date();
  const rows = (await latestMoves(sql, at)).filter((move) =>
    (!codes || codes.includes(move.country_code ?? "")) &&
    (!keys || keys.includes(move.topic ?? "")) &&
    (!from || (move.priced_at !== null && move.priced_at >= from))
  );
  const first = rows.findIndex(({ symbol }) => symbol === cursor?.[1]) + 1;
  return listResponse(ctx, {
    name: "markets",
    columns: columns ? [...ALL_MOVE_COLUMNS] : MOVE_COLUMNS,
    rows: await withPeriodChanges(
      sql,
      rows.slice(first, first + limit + 1),
      from ? { from: +from, to: +at } : null,
    ),
    limit,
    format,
    keyOf: ({ symbol }) => [at, symbol],
  });
}

async function bars(ctx: Context): Promise<Response> {
  const { sql } = ctx.state.services;
  const { symbol, interval, from, to, limit, format, cursor } = parseQuery(
    ctx.url,
    BARS,
  );
  if (!(await listMarkets(sql)).some((market) => market.symbol === symbol)) {
    throw badParameter("symbol", "must be one that /api/markets lists");
  }
  const found = await readBars(sql, {
    symbol,
    interval,
    from,
    to: cursor?.[0] ?? to,
    limit: limit + 1,
  });
  return listResponse(ctx, {
    name: "prices",
    columns: ["symbol", ...BAR_COLUMNS],
    rows: found.reverse().map((bar) => ({ symbol, ...bar })),
    limit,
    format,
    keyOf: ({ ts }) => [ts],
  });
}

export const api: Endpoint = {
  summary: "Each market's latest move, or one symbol's bars",
  parameters: [MOVES, BARS],
  meanings: {
    symbol:
      "Gives this market's bars, newest first; cannot go with country or topic",
    columns: "Adds doubt and period_change to the CSV of moves",
    interval: "The length of a bar, with symbol",
  },
  response: z.array(z.union([moveRow, barRow])),
};

export const handler = {
  GET(ctx: Context): Promise<Response> {
    return ctx.url.searchParams.get("symbol") ? bars(ctx) : moves(ctx);
  },
};
