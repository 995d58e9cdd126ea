import { z } from "zod";
import { readCompanies } from "../../../db/watch/holdings.ts";
import { filterValues } from "../../../shared/domain/alert_filter.ts";
import { countriesIn } from "../../../shared/domain/regions.ts";
import type { Context } from "../../route.ts";
import { knownFilter } from "../../server/alerts/query.ts";
import type { Endpoint } from "../../server/api/endpoint.ts";
import {
  day,
  real,
  row,
  text,
  texts,
  time,
  whole,
} from "../../server/api/fields.ts";
import { type Holding, loadHoldings } from "../../server/companies/holdings.ts";
import { listResponse } from "../../server/http/lists.ts";
import {
  cursorOf,
  keyText,
  listOf,
  listParameters,
  parseQuery,
} from "../../server/http/parameters.ts";

const PARAMETERS = {
  symbol: listOf(filterValues.symbol, 1000).optional(),
  list: listOf(filterValues.list).optional(),
  page_qid: listOf(filterValues.page_qid).optional(),
  country: listOf(filterValues.country).optional(),
  region: listOf(filterValues.region).optional(),
  limit: listParameters.limit,
  format: listParameters.format,
  cursor: cursorOf(z.tuple([keyText, keyText])),
};

const FIELDS = {
  qid: text,
  name: text,
  symbol: text.describe("The home listing, as Yahoo spells it"),
  symbols: texts.describe("Every live listing"),
  isin: text.nullable(),
  country_code: text.nullable(),
  lists: texts.describe("The watchlists that follow it"),
  priced_symbol: text.nullable().describe("The listing that the price is of"),
  price: real.nullable(),
  currency: text.nullable(),
  priced_at: time.nullable(),
  change: real.nullable().describe("Since the close before, as a fraction"),
  views_day: day.nullable().describe("The last day whose readers are known"),
  views: whole.nullable(),
  usual_views: real.nullable().describe("The median of the 28 days before"),
  unusual_day: day.nullable().describe("Its last peak of unusual readership"),
  edits_24h: whole.describe("By people, in every language"),
  editors_24h: whole,
  bulletin_id: text.nullable().describe("The latest that touches it"),
  bulletin_at: time.nullable(),
  alert_id: text.nullable().describe("The latest that touches it"),
  alert_at: time.nullable(),
  history: real.nullable().describe("The part of its past that is fetched"),
};

export const api: Endpoint = {
  summary: "Listed companies, with their price, attention and latest news",
  parameters: [PARAMETERS],
  meanings: {
    symbol: "Any of a company's listings, separated by commas",
    list: "Only the companies on these watchlists",
    page_qid: "The companies' Wikidata items",
  },
  response: z.array(row("Company", FIELDS)),
};

function figuresOf({ market, bulletin, alert, ...holding }: Holding) {
  const priced = market?.price === null ? null : market;
  return {
    priced_symbol: priced?.symbol ?? null,
    price: priced?.price ?? null,
    currency: priced?.currency ?? null,
    priced_at: priced?.priced_at ?? null,
    change: priced?.change ?? null,
    views_day: holding.views_day,
    views: holding.recent_views.at(-1) ?? null,
    usual_views: holding.usual_views,
    unusual_day: holding.unusual?.day ?? null,
    edits_24h: holding.edits,
    editors_24h: holding.editors,
    bulletin_id: bulletin?.id ?? null,
    bulletin_at: bulletin && new Date(bulletin.dt),
    alert_id: alert?.id ?? null,
    alert_at: alert && new Date(alert.detected_at),
    history: holding.progress,
  };
}

export const handler = {
  async GET(ctx: Context): Promise<Response> {
    const { sql } = ctx.state.services;
    const { limit, format, cursor, ...asked } = parseQuery(ctx.url, PARAMETERS);
    const companies = await readCompanies(sql, {
      symbols: asked.symbol,
      items: asked.page_qid,
      countries: countriesIn(asked),
      lists: (await knownFilter(sql, asked)).list,
      after: cursor && { symbol: cursor[0], qid: cursor[1] },
      limit: limit + 1,
    });
    const holdings = await loadHoldings(
      sql,
      companies.map((company) => ({ symbol: company.symbol, company })),
    );
    return listResponse(ctx, {
      name: "companies",
      columns: Object.keys(FIELDS),
      rows: companies.map((one, i) => ({ ...one, ...figuresOf(holdings[i]!) })),
      limit,
      format,
      keyOf: ({ symbol, qid }) => [symbol, qid],
    });
  },
};
