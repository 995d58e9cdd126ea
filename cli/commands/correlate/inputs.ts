// Chooses, from the flags of `correlate`, where its prices and attention come from: a file, the
// store or an outside service.
import type { Sql } from "../../../db/postgres/connect.ts";
import { readBars } from "../../../db/feeds/bars.ts";
import { listMarkets } from "../../../db/feeds/markets.ts";
import { wikimediaBudget } from "../../../db/wikimedia/budget.ts";
import { readAttentionFile } from "../../../feeds/attention/read_file.ts";
import { fetchClosedBars, fetchViewSeries } from "../../../feeds/on_demand.ts";
import { kindOfSymbol, newMarket } from "../../../feeds/prices/catalogue.ts";
import {
  type PriceFileOptions,
  readPriceFile,
} from "../../../feeds/prices/read_file.ts";
import { WikimediaBudget } from "../../../shared/net/wikimedia_budget.ts";
import { UsageError } from "../../../shared/errors.ts";
import { createLogger } from "../../../shared/telemetry/log.ts";
import { findMarket, type Market } from "../../../shared/domain/markets.ts";
import type { Settings } from "../../../shared/settings/settings.ts";
import type {
  GivenOptions,
  GivenSeries,
  PricedMarket,
} from "../../../signals/markets/given_series.ts";
import type { Measure, Question } from "../../../signals/markets/question.ts";
import { requiredMarket, scopeOf } from "../../../signals/markets/scope.ts";
import { isIntraday } from "../../../signals/markets/timeline.ts";
import { articleOf } from "../../../signals/markets/article_attention.ts";

export interface InputFlags
  extends Omit<Question, "measure">, PriceFileOptions, GivenOptions {
  measure?: Measure | "views";
  article?: string[];
  wiki?: string;
  attention?: string;
  prices?: string;
}

export interface Run {
  flags: InputFlags;
  settings: Settings;
  signal: AbortSignal;
}

interface GivenMarket extends PricedMarket {
  /** The article that the market is tied to. */
  wiki?: string | null;
  title?: string | null;
}

const log = createLogger("correlate");

function fileOptions(path: string, flags: InputFlags): PriceFileOptions {
  return { ...flags, onWarning: (message) => log.warn(`${path}: ${message}`) };
}

export async function marketInFile(
  path: string,
  flags: InputFlags,
): Promise<GivenMarket> {
  const { series } = await readPriceFile(path, fileOptions(path, flags));
  const [only] = series;
  if (!only) throw new Error(`${path} holds no prices`);
  if (series.length > 1) {
    throw new UsageError(
      `${path} holds ${series.length} series (${
        series.slice(0, 10).map(({ symbol }) => symbol).join(", ")
      }): pick one with --symbol`,
    );
  }
  const { symbol, bars, dating, facts } = only;
  const kind = facts?.kind ?? kindOfSymbol(symbol ?? "");
  // --time-zone gives the clock of the file's times, which need not be the exchange's.
  const time_zone = flags.timeZone ? undefined : facts?.time_zone;
  return { name: symbol ?? "the market", bars, dating, kind, time_zone };
}

/** The market's stored prices. If the store has no daily prices yet, they are fetched and not kept. */
export async function marketInStore(
  sql: Sql,
  { flags, settings, signal }: Run,
): Promise<GivenMarket> {
  const { symbol, country, topic, step = "day" } = flags;
  const markets = await listMarkets(sql);
  const market = symbol
    ? findMarket(markets, symbol) ??
      newMarket(markets, {
        symbol: symbol.toUpperCase(),
        name: symbol,
      }) as Market
    : requiredMarket(await scopeOf(sql, { country, topic }));
  const article = await articleOf(sql, market);
  const interval = isIntraday(step) ? "1m" : "1d";
  const stored = await readBars(sql, { symbol: market.symbol, interval });
  if (stored.length > 0 || isIntraday(step)) {
    return { ...market, ...article, bars: stored };
  }
  log.info(`The store has no prices of ${market.symbol}, so they are fetched`);
  return {
    ...market,
    ...article,
    bars: await fetchClosedBars(market, settings, signal),
  };
}

export async function givenAttention(
  sql: Sql | null,
  market: GivenMarket,
  { flags, settings, signal }: Run,
): Promise<GivenSeries[]> {
  const { attention, article, from, to } = flags;
  if (attention) {
    return await readAttentionFile(attention, fileOptions(attention, flags));
  }
  const titles = article ?? (market.title ? [market.title] : []);
  if (titles.length === 0) {
    throw new UsageError(
      `${market.name} is tied to no article: name one with --article`,
    );
  }
  const wiki = flags.wiki ?? (article ? null : market.wiki) ?? "enwiki";
  return await fetchViewSeries(titles, {
    settings,
    wiki,
    from,
    to,
    signal,
    budget: sql
      ? wikimediaBudget(sql, settings)
      : new WikimediaBudget(settings),
    onWarning: (message) => log.warn(message),
  });
}
