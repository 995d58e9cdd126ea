import type { Sql } from "../../db/postgres/connect.ts";
import {
  listMarkets,
  type MarketDetails,
  saveMarket,
  setBenchmark,
} from "../../db/feeds/markets.ts";
import { enabledTopics } from "../../db/topics/topics.ts";
import { UsageError } from "../../shared/errors.ts";
import { excerpt } from "../../shared/files/errors.ts";
import {
  findMarket,
  type Hours,
  lacksHours,
  type Market,
} from "../../shared/domain/markets.ts";
import type { MarketFacts } from "./yahoo_chart.ts";

const MAX_SYMBOL_LENGTH = 120;

/** The hours of the first national index that passes `test`. A benchmark that is a fund trades elsewhere. */
function hoursOfIndex(
  markets: Market[],
  test: (index: Market) => boolean,
): Hours | undefined {
  const index = markets.find((m) =>
    m.kind === "index" && m.country_code && !lacksHours(m) && test(m)
  );
  if (!index) return;
  const { time_zone, opens_at, closes_at } = index;
  return { time_zone, opens_at, closes_at };
}

/** The hours of a country's main exchange. */
export function hoursOfCountry(
  markets: Market[],
  country: string | null | undefined,
): Hours | undefined {
  return hoursOfIndex(markets, (index) => index.country_code === country);
}

/** The hours of the main exchange in a time zone. */
export function hoursOfZone(
  markets: Market[],
  zone: string | undefined,
): Hours | undefined {
  return hoursOfIndex(markets, (index) => index.time_zone === zone);
}

/** What a symbol is, going by how Yahoo writes it. */
export function kindOfSymbol(symbol: string): Market["kind"] {
  if (symbol.startsWith("^")) return "index";
  if (symbol.endsWith("=F")) return "commodity";
  return /-(USD|EUR)$/.test(symbol) ? "crypto" : "share";
}

function defined<T extends object>(values: T): Partial<T> {
  return Object.fromEntries(
    Object.entries(values).filter(([, value]) => value !== undefined),
  ) as Partial<T>;
}

/** A new market's details: the user's, then its source's, then the hours of an exchange in its zone or country. */
export function newMarket(
  markets: Market[],
  given: MarketDetails,
  facts: MarketFacts = {},
): MarketDetails {
  const { symbol } = given;
  if (
    !symbol.trim() || symbol.length > MAX_SYMBOL_LENGTH ||
    /\p{Cc}/u.test(symbol)
  ) {
    throw new UsageError(
      `Cannot use ${
        excerpt(symbol)
      } as a symbol: it must be 1 to ${MAX_SYMBOL_LENGTH} printable characters`,
    );
  }
  const zone = given.time_zone ?? facts.time_zone;
  const hours = zone
    ? hoursOfZone(markets, zone)
    : hoursOfCountry(markets, given.country_code);
  const kind = kindOfSymbol(symbol);
  return {
    kind,
    ...(given.kind ?? kind) === "crypto" ? {} : hours,
    ...defined(facts),
    ...defined(given),
    symbol,
  };
}

/**
 * Adds a market for the feed to poll, or changes the given details of a known one. With
 * `benchmark`, it stands for its country from now on. Returns its symbol.
 */
export async function trackMarket(
  sql: Sql,
  { benchmark, ...given }: MarketDetails,
): Promise<string> {
  const topics = (await enabledTopics(sql)).map(({ key }) => key);
  if (given.topic && !topics.includes(given.topic)) {
    throw new UsageError(
      `Unknown topic ${excerpt(given.topic)}: use one of ${topics.join(", ")}`,
    );
  }
  const markets = await listMarkets(sql);
  const known = findMarket(markets, given.symbol);
  const symbol = known?.symbol ?? given.symbol.toUpperCase();
  const country_code = given.country_code ?? known?.country_code ?? null;
  if (benchmark && !country_code) {
    throw new UsageError("--benchmark needs the --country that it stands for");
  }
  const details = {
    ...given,
    symbol,
    tracked: true,
    feed_state: "waiting",
  } as const;
  await saveMarket(sql, known ? details : newMarket(markets, details));
  if (benchmark) await setBenchmark(sql, { symbol, country_code }, true);
  return symbol;
}
