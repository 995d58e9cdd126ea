import type { Company } from "../domain/companies.ts";
import type { Page } from "../domain/wikis.ts";
import type { Priority } from "../net/wikimedia_budget.ts";
import type { Settings } from "../settings/settings.ts";
import { Stage } from "../telemetry/stage.ts";
import { type Exchange, EXCHANGES, parseSymbol } from "./exchanges.ts";
import {
  DEVELOPER,
  EXCHANGE,
  ISIN,
  type Item,
  MANUFACTURER,
  MIC,
  OPERATOR,
  OWNER,
  PARENT,
} from "./item.ts";
import type { ItemReport } from "./item_reader.ts";
import type { ListedCompany } from "./links.ts";
import { Resolver, type ResolverStore } from "./resolver.ts";
import type { LookupKey } from "./route.ts";
import {
  itemsWithStatements,
  type SearchContext,
  searchItems,
} from "./search_query.ts";
import { fetchSitelinks } from "./sitelinks.ts";
import { TICKER } from "./statements.ts";

export interface SearchStore extends ResolverStore {
  saveArticles(qid: string, articles: Page[]): Promise<void>;
  /** Stored companies whose symbol is one slip of the hand from `symbol`. */
  similarCompanies(symbol: string): Promise<Company[]>;
}

export interface SearchOptions {
  settings: Settings;
  /** From `answerStore` in db/. */
  store: SearchStore;
  /** `command` while a person waits. */
  priority: Priority;
  signal: AbortSignal;
}

export interface FoundItem {
  /** The item's id today, which differs from the one asked for after a merge. */
  qid: string;
  label: string | null;
  /** The item itself, if it is a listed company. */
  company: Company | null;
}

const MAX_SUGGESTIONS = 5;
/** Where an unknown ticker is also looked for. One request holds about a dozen. */
const LARGEST_EXCHANGES =
  "XNYS XNAS XLON XFRA XPAR XAMS XSWX XTSE XTKS XHKG XTAI XASX".split(" ");
/** Bounds the items read for one company, at each of the two levels. */
const MAX_LINKED = 200;
const MAX_SUBSIDIARIES_SEARCHED = 16;

function ownCompany(report: ItemReport | null): ListedCompany | undefined {
  return report?.links.companies.find(({ qid }) => qid === report.item.id);
}

/** Whether its products would link to the company. Those of a listed subsidiary link to that alone. */
function isSubsidiary(item: Item, company: ListedCompany): boolean {
  if (item.listings.length > 0) return false;
  return item.knowsOwners
    ? item.values[PARENT]?.includes(company.qid) ?? false
    : [...company.subsidiaries, ...company.holdings].includes(item.id);
}

function plain(listed: ListedCompany): Company {
  const { qid, name, symbol, symbols, isin, country_code } = listed;
  return { qid, name, symbol, symbols, isin, country_code };
}

/**
 * Finds companies on Wikidata, for commands and for the worker that follows them. Hold it with
 * `await using`. Every company and link that it meets is stored, as by the lookup of an article.
 *
 * Requests keep to Wikimedia's limit. A method throws when Wikidata does not answer, so an empty
 * result always means that Wikidata knows of none.
 */
export class CompanySearch implements AsyncDisposable {
  #store: SearchStore;
  #stage = new Stage("wikidata");
  #resolver: Resolver;
  #context: SearchContext;

  constructor({ settings, store, priority, signal }: SearchOptions) {
    const stage = this.#stage;
    this.#store = store;
    this.#resolver = new Resolver({
      settings,
      store,
      stage,
      mode: "batch",
      priority,
    });
    this.#context = {
      settings,
      budget: this.#resolver.budget,
      priority,
      signal,
    };
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#resolver[Symbol.asyncDispose]();
  }

  /**
   * The company of each symbol that has one, by the symbol as given. `brk.b` finds `BRK-B`, and any
   * live listing finds its company. Pass all symbols at once: six or more share a request.
   */
  async findSymbols(symbols: string[]): Promise<Map<string, Company>> {
    const found = new Map<string, Company>();
    const wanted = symbols.flatMap((given) => {
      const parsed = parseSymbol(given);
      return parsed ? [{ given, ...parsed }] : [];
    });
    const items = new Map<Exchange, string[]>();
    for (const exchange of new Set(wanted.flatMap((w) => w.exchanges))) {
      items.set(exchange, await this.#itemsOfExchange(exchange));
    }
    // Most are found under the likeliest spelling, on one of the two main exchanges.
    for (const likeliest of [true, false]) {
      const missing = wanted.filter(({ given }) => !found.has(given));
      const statements = missing.flatMap(({ exchanges, tickers }) =>
        exchanges.flatMap((exchange, e) =>
          tickers.filter((_, t) => (e < 2 && t === 0) === likeliest).flatMap((
            ticker,
          ) =>
            items.get(exchange)?.map((qid) =>
              `${EXCHANGE}=${qid}[${TICKER}=${ticker}]`
            ) ?? []
          )
        )
      );
      const companies = await this.#companies(
        await itemsWithStatements(statements, 100, this.#context),
      );
      for (const { given, symbol } of missing) {
        const company = companies.find((c) => c.symbol === symbol) ??
          companies.find((c) => c.symbols.includes(symbol));
        if (company) found.set(given, company);
      }
    }
    return found;
  }

  /** The listed company of each ISIN that has one. Fifteen share a request. */
  async findIsins(isins: string[]): Promise<Map<string, Company>> {
    const valid = isins.filter((isin) => /^[A-Z0-9]{12}$/.test(isin));
    const reports = await this.#examine(
      await itemsWithStatements(
        valid.map((isin) => `${ISIN}=${isin}`),
        100,
        this.#context,
      ),
    );
    return new Map(valid.flatMap((isin) => {
      const [company] = reports.flatMap((report) =>
        report?.item.isins.includes(isin) ? ownCompany(report) ?? [] : []
      );
      return company ? [[isin, plain(company)]] : [];
    }));
  }

  /** Companies that a mistyped symbol or a name may mean. It costs about four requests. */
  async suggest(text: string): Promise<Company[]> {
    const ticker = parseSymbol(text)?.tickers[0];
    const elsewhere = EXCHANGES
      .filter(({ mic }) => ticker && LARGEST_EXCHANGES.includes(mic))
      .map(({ items }) => `${EXCHANGE}=${items[0]}[${TICKER}=${ticker}]`);
    // Anything else could be the search's own syntax.
    const words = text.toLowerCase().match(/[\p{L}\p{N}]+/gu)?.join(" ").slice(
      0,
      100,
    );
    // Each way is only a help, so one that fails leaves the others.
    const found = await Promise.allSettled([
      itemsWithStatements(elsewhere, 10, this.#context),
      words
        ? searchItems(`${words} haswbstatement:${EXCHANGE}`, 10, this.#context)
        : [],
    ]);
    const qids = found.flatMap((one) =>
      one.status === "fulfilled" ? one.value : []
    );
    const all = [
      ...await this.#companies(qids),
      ...await this.#store.similarCompanies(text.trim().toUpperCase()),
    ];
    return [...new Map(all.map((company) => [company.qid, company])).values()]
      .slice(0, MAX_SUGGESTIONS);
  }

  /** The item of each article or id, in order; null where there is none. Redirects are not followed. */
  async findItems(keys: LookupKey[]): Promise<(FoundItem | null)[]> {
    return (await this.#examine(keys)).map((report) => {
      const company = ownCompany(report);
      return report && {
        qid: report.item.id,
        label: report.item.label,
        company: company ? plain(company) : null,
      };
    });
  }

  /** The Wikipedia articles of each item, English first. They are stored for `articlesOfItems`. */
  async findArticles(qids: string[]): Promise<Map<string, Page[]>> {
    const found = await fetchSitelinks(qids, this.#context);
    for (const [qid, articles] of found) {
      await this.#store.saveArticles(qid, articles);
    }
    return found;
  }

  /**
   * Finds and stores what links to a company: its products, subsidiaries, their products, and its
   * chief executive. Read them with `itemsLinkedTo`. It takes 3 to 25 requests.
   */
  async findLinked(qid: string): Promise<void> {
    const [report = null] = await this.#examine([qid]);
    const company = ownCompany(report);
    if (!company) return;
    const pointingTo = async (targets: string[], properties: string[]) => {
      const statements = targets.flatMap((target) =>
        properties.map((property) => `${property}=${target}`)
      );
      const found = await itemsWithStatements(
        statements,
        MAX_LINKED,
        this.#context,
      );
      return found.slice(0, MAX_LINKED);
    };
    const owned = [MANUFACTURER, DEVELOPER, PARENT];
    // These need no search, so they are stored even if it fails.
    const named = await this.#examine([
      ...company.executives,
      ...[...company.subsidiaries, ...company.holdings].slice(0, MAX_LINKED),
    ]);
    const found = await this.#examine(
      await pointingTo([company.qid], [...owned, OWNER, OPERATOR]),
    );
    const subsidiaries = [
      ...new Set(
        [...named, ...found].flatMap((report) =>
          report && isSubsidiary(report.item, company) ? report.item.id : []
        ),
      ),
    ];
    await this.#examine(
      await pointingTo(subsidiaries.slice(0, MAX_SUBSIDIARIES_SEARCHED), owned),
    );
  }

  async #itemsOfExchange({ items, mic }: Exchange): Promise<string[]> {
    return items.length > 0
      ? items
      : await itemsWithStatements([`${MIC}=${mic}`], 3, this.#context);
  }

  async #companies(qids: string[]): Promise<Company[]> {
    return (await this.findItems(qids)).flatMap((item) => item?.company ?? []);
  }

  async #examine(keys: LookupKey[]): Promise<(ItemReport | null)[]> {
    const reports = await this.#resolver.examineAll(
      keys.map((key) => [key, { priority: 1, linksOnly: true }]),
      this.#context.signal,
    );
    return reports.map((report) => {
      if (report !== undefined) return report;
      throw new Error(
        this.#stage.report().detail?.replace(/ Edits are kept.*/, "") ??
          "Wikidata has not answered",
      );
    });
  }
}
