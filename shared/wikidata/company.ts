import type { Company } from "../domain/companies.ts";
import {
  type Exchange,
  exchangeOfItem,
  exchangeOfMic,
  EXCHANGES,
  yahooSymbol,
} from "./exchanges.ts";
import type { Item } from "./item.ts";
import { type GetItem, placeItem } from "./locate.ts";

const FRANKFURT = "XFRA";

async function exchangeOf(
  qid: string,
  getItem: GetItem,
): Promise<Exchange | undefined> {
  return exchangeOfItem(qid) ?? exchangeOfMic((await getItem(qid))?.mic ?? "");
}

/** Lower is closer to the company's home market. */
function distance(exchange: Exchange, countries: string[]): number {
  if (countries.includes(exchange.country)) {
    // Of two exchanges at home, the main one comes first.
    return EXCHANGES.indexOf(exchange) / EXCHANGES.length;
  }
  if (exchange.country === "HK" && countries.includes("CN")) return 1;
  // A company of no known country that is listed in the US and elsewhere is seldom American.
  if (countries.length === 0 && exchange.country === "US") return 3;
  // Frankfurt quotes thousands of foreign shares, which hardly trade there.
  return exchange.mic === FRANKFURT ? 4 : 2;
}

/**
 * The item as a listed company, or null if it has no live listing on an exchange that we know.
 * `title` names it when it has no label.
 */
export async function companyOf(
  item: Item,
  getItem: GetItem,
  title?: string,
): Promise<Company | null> {
  const known = (await Promise.all(item.listings.map(async (listing) => {
    const exchange = await exchangeOf(listing.exchange, getItem);
    return exchange ? [{ exchange, ticker: listing.ticker }] : [];
  }))).flat();
  if (known.length === 0) return null;

  const countries = (await placeItem(item, getItem)).page_country_codes;
  const german = countries.includes("DE") ||
    (countries.length === 0 && known.every((l) => l.exchange.country === "DE"));
  known.sort((a, b) =>
    distance(a.exchange, countries) - distance(b.exchange, countries)
  );
  const symbols = [
    ...new Set(known.flatMap(({ exchange, ticker }) => {
      // German shares trade on Xetra, though most items say Frankfurt.
      const xetra = german && exchange.mic === FRANKFURT;
      return yahooSymbol(ticker, xetra ? ".DE" : exchange.suffix) ?? [];
    })),
  ];
  const [symbol] = symbols;
  if (!symbol) return null;
  const home = countries.find((code) => code === known[0]?.exchange.country);
  const country_code = home ?? countries[0] ?? null;
  return {
    qid: item.id,
    name: item.label ?? title ?? symbol,
    symbol,
    symbols,
    isin: item.isins.find((isin) => isin.slice(0, 2) === country_code) ??
      item.isins[0] ?? null,
    country_code,
  };
}
