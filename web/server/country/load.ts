import { withoutCategories } from "../../../db/spikes/filter.ts";
import type { Sql } from "../../../db/postgres/connect.ts";
import {
  type CountryPages,
  readCountryPages,
} from "../../../db/counts/country_pages.ts";
import {
  type AlertRow,
  readAlertRows,
} from "../../../db/spikes/period_alerts.ts";
import type { Market } from "../../../shared/domain/markets.ts";
import { DAY, HOUR } from "../../../shared/time/time.ts";
import {
  correlate,
  type StoredFinding,
} from "../../../signals/markets/from_store.ts";
import type { Point } from "../../charts/shapes.ts";
import { askedOf, type Scope } from "../../client/scope.ts";
import { inTurn } from "../markets/analysis.ts";
import { briefCache } from "../brief_cache.ts";
import { periodOf, readNewsPoints, wholeSteps } from "../recording.ts";
import {
  type Attention,
  loadAttention,
  type Selection,
  stepFor,
} from "./attention.ts";
import { loadPrices, type Prices } from "./prices.ts";

/** Of more alerts than this, the latest are shown. */
export const MOST_ALERTS = 200;
const PAGES_LISTED = 15;

export interface CountryHistory extends Selection, Attention, CountryPages {
  /** In milliseconds. */
  step: number;
  alerts: AlertRow[];
  news: Point[];
  /** Both null without a market. */
  prices: Prices | null;
  finding: StoredFinding | null;
}

const remembered = briefCache(128);

/** Counts, alerts and prices are read afresh; the slow parts may be a minute old. */
export async function loadCountry(
  sql: Sql,
  selection: Selection,
  market: Market | null,
  scope: Scope,
): Promise<CountryHistory> {
  const { country, topic, span } = selection;
  const asked = askedOf(scope);
  const limit = (scope.hide ? 3 : 1) * PAGES_LISTED;
  const step = stepFor(span);
  const [hours, days] = [wholeSteps(span, HOUR), wholeSteps(span, DAY)];
  const keyOf = (...parts: unknown[]) => JSON.stringify([country, ...parts]);
  const [attention, alerts, prices, news, pages, finding] = await Promise.all([
    loadAttention(sql, selection, asked.topic ?? ["all"]),
    readAlertRows(sql, {
      countries: [country],
      topics: asked.topic,
      hide: asked.hide,
      ...periodOf(span),
      limit: MOST_ALERTS,
    }),
    market && loadPrices(sql, market, span),
    remembered(
      sql,
      keyOf("news", hours, step),
      () => readNewsPoints(sql, country, span, step),
    ),
    remembered(
      sql,
      keyOf("pages", topic, hours, limit),
      () =>
        readCountryPages(sql, {
          country,
          topic,
          ...periodOf(hours),
          limit,
        }),
    ),
    market &&
    remembered(
      sql,
      keyOf("test", topic, market.symbol, days),
      () =>
        inTurn(() =>
          correlate(sql, {
            country,
            topic,
            symbol: market.symbol,
            ...periodOf(days),
          })
        ),
    ),
  ]);
  const kept = await withoutCategories(sql, pages.pages, asked.hide);
  const parts = {
    pages: kept.slice(0, PAGES_LISTED),
    step,
    alerts,
    prices,
    news,
    finding,
  };
  return { ...selection, ...attention, ...pages, ...parts };
}
