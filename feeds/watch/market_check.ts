// The checks of `markets add`. It works without a network, so a service that is silent only gives a warning.
import { listMarkets } from "../../db/feeds/markets.ts";
import { findMarket, type Market } from "../../shared/domain/markets.ts";
import type { Page } from "../../shared/domain/wikis.ts";
import { UsageError } from "../../shared/errors.ts";
import { DAY } from "../../shared/time/time.ts";
import { parseSymbol } from "../../shared/wikidata/exchanges.ts";
import { ProviderError } from "../prices/provider.ts";
import { yahoo } from "../prices/yahoo.ts";
import {
  Directory,
  type DirectoryOptions,
  UncheckedError,
} from "./directory.ts";

interface Options extends DirectoryOptions {
  onWarning(message: string): void;
}

/** Whether Yahoo has the symbol; null if it does not say. */
async function isAtYahoo(
  symbol: string,
  { settings, signal }: Options,
): Promise<boolean | null> {
  const market = { symbol, time_zone: "UTC" } as Market;
  const [from, to] = [new Date(Date.now() - 14 * DAY), new Date()];
  try {
    await yahoo(settings).fetchBars(
      { market, interval: "1d", from, to },
      signal,
    );
    return true;
  } catch (error) {
    if (!(error instanceof ProviderError)) throw error;
    return error.kind === "unknown" ? false : null;
  }
}

function warnIfUnchecked(what: string, { onWarning }: Options) {
  return (error: unknown): undefined => {
    if (!(error instanceof UncheckedError)) throw error;
    onWarning(`${what} is not checked. ${error.message}`);
  };
}

/**
 * Throws a `UsageError`, with suggestions, for a new symbol that is no company's and not Yahoo's.
 * Wikidata lacks most funds, so while Yahoo is silent only a likely slip is refused.
 */
export async function checkSymbol(
  given: string,
  options: Options,
): Promise<void> {
  if (findMarket(await listMarkets(options.sql), given)) return;
  const symbol = given.toUpperCase();
  await using directory = new Directory(options);
  const atYahoo = await isAtYahoo(symbol, options);
  const isShare = parseSymbol(symbol) !== null;
  const companies = isShare && await directory.bySymbol([symbol])
    .catch(warnIfUnchecked(`The company of ${symbol}`, options));
  const company = companies ? companies.get(symbol) : undefined;
  if (atYahoo || company?.symbols.includes(symbol)) return;
  const suggestion = company
    ? ` Did you mean ${company.symbols.join(" or ")}?`
    : companies
    ? await directory.suggestion(symbol)
    : "";
  if (atYahoo === false || suggestion) {
    throw new UsageError(
      `${
        atYahoo === false
          ? "Yahoo has no symbol"
          : "Wikidata knows no company listed as"
      } ${symbol}.${suggestion} Pass --offline to add it all the same.`,
    );
  }
  options.onWarning(`${symbol} is not checked, since Yahoo does not answer`);
}

/** The article under its title today. Throws a `UsageError`, with suggestions, if there is none. */
export async function checkedTie(page: Page, options: Options): Promise<Page> {
  await using directory = new Directory(options);
  return await directory.article(page)
    .catch(warnIfUnchecked("The article", options)) ?? page;
}
