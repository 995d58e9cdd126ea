// What stands for a country when the providers have no usable history of its index.
import {
  listMarkets,
  saveFeedReport,
  saveMarket,
  setBenchmark,
} from "../../db/feeds/markets.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import { countCloses } from "../../db/feeds/price_feed.ts";
import type { Market } from "../../shared/domain/markets.ts";

/** Closes that make a history long enough to test. */
export const FULL_HISTORY = 250;

const FUNDS: Record<string, [symbol: string, name: string]> = {
  "^TASI.SR": ["KSA", "iShares MSCI Saudi Arabia"],
  "DFMGI.AE": ["UAE", "iShares MSCI UAE"],
  "^GNRI.QA": ["QAT", "iShares MSCI Qatar"],
  "^SPBLPGPT": ["EPU", "iShares MSCI Peru"],
  "^IPSA": ["ECH", "iShares MSCI Chile"],
  "WIG20.WA": ["EPOL", "iShares MSCI Poland"],
  "^MERV": ["ARGT", "Global X MSCI Argentina"],
};

/** The same indices under the symbols that Yahoo is reported to serve. */
const OTHER_SYMBOLS: Record<string, string> = {
  "^OMXT": "^OMXTGI",
  "^OMXR": "^OMXRGI",
  "^OMXV": "^OMXVGI",
};

function standInFor(
  index: Market,
): Partial<Market> & { symbol: string } | null {
  const { name, currency, time_zone, opens_at, closes_at } = index;
  const other = OTHER_SYMBOLS[index.symbol];
  if (other) {
    const hours = { time_zone, opens_at, closes_at };
    return { symbol: other, name, kind: "index", currency, ...hours };
  }
  const [symbol, fund] = FUNDS[index.symbol] ?? [];
  return !symbol ? null : {
    symbol,
    name: `${fund} (a US fund, standing in for the ${name})`,
    kind: "share",
    currency: "USD",
    time_zone: "America/New_York",
    opens_at: "09:30:00",
    closes_at: "16:00:00",
  };
}

/** Starts to poll the index's stand-in, once. One that the user has since removed stays so. */
async function callIn(sql: Sql, index: Market, markets: Market[]) {
  const standIn = standInFor(index);
  if (!standIn || markets.some((m) => m.stands_in_for === index.symbol)) return;
  const { symbol, name } = standIn;
  const known = markets.find((market) => market.symbol === symbol);
  const tie = { stands_in_for: index.symbol, country_code: index.country_code };
  if (!known) return await saveMarket(sql, { ...standIn, ...tie });
  // A user's own series of that symbol may be anything.
  if (
    known.tracked &&
    (known.country_code ?? tie.country_code) === tie.country_code
  ) {
    await saveFeedReport(sql, [symbol], { ...tie, name });
  }
}

/**
 * Called when the feed has judged a market. A stand-in becomes its country's benchmark once it has
 * prices, and hands back when the index has a full history. A benchmark that the user chose is kept.
 */
export async function reviewBenchmark(sql: Sql, judged: Market): Promise<void> {
  const symbol = judged.stands_in_for ?? judged.symbol;
  if (!FUNDS[symbol] && !OTHER_SYMBOLS[symbol]) return;
  const markets = await listMarkets(sql);
  const index = markets.find((market) => market.symbol === symbol);
  const current = markets.find((market) =>
    market.benchmark && market.country_code === index?.country_code
  );
  if (!index || !current || current.benchmark_chosen) return;
  const { all, recent } = await countCloses(sql, symbol, index.checked_at);
  // The user's own files may supply what the providers lack.
  const isUsable = all >= FULL_HISTORY && recent >= 10;
  if (current.stands_in_for === symbol && isUsable) {
    return await setBenchmark(sql, index, false);
  }
  const isLacking = index.feed_state === "stale" ||
    index.feed_state === "unknown";
  if (current !== index || isUsable || !isLacking) return;
  await callIn(sql, index, markets);
  const standIn = (await listMarkets(sql)).find((market) =>
    market.stands_in_for === symbol && market.tracked &&
    market.feed_state === "ok"
  );
  if (standIn) await setBenchmark(sql, standIn, false);
}
