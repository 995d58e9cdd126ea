import { companiesBySymbol } from "../../db/companies/reads.ts";
import { answerStore } from "../../db/edits/wikidata_answers.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import { companiesByIsin } from "../../db/watch/holdings.ts";
import { wikimediaBudget } from "../../db/wikimedia/budget.ts";
import type { Company } from "../../shared/domain/companies.ts";
import type { Page } from "../../shared/domain/wikis.ts";
import { describeError, UsageError } from "../../shared/errors.ts";
import { WikipediaApi } from "../../shared/mediawiki/api.ts";
import type { Settings } from "../../shared/settings/settings.ts";
import { CompanySearch, type FoundItem } from "../../shared/wikidata/search.ts";
import { checkedArticle } from "./articles.ts";

/** Wikidata or Wikipedia did not answer, so it is not known whether the thing exists. */
export class UncheckedError extends Error {
  override name = "UncheckedError";
}

async function asking<T>(service: string, answer: Promise<T>): Promise<T> {
  try {
    return await answer;
  } catch (error) {
    if (error instanceof UsageError) throw error;
    throw new UncheckedError(`Cannot ask ${service}: ${describeError(error)}`);
  }
}

export interface DirectoryOptions {
  sql: Sql;
  settings: Settings;
  signal: AbortSignal;
  /** Answers for companies from the store alone. */
  offline?: boolean;
}

/**
 * Looks up what a person typed: in the store first, then at Wikidata or Wikipedia. Hold it with
 * `await using`. A method throws `UncheckedError` when the service does not answer.
 */
export class Directory implements AsyncDisposable {
  readonly sql: Sql;
  readonly offline: boolean;
  #search: CompanySearch;
  #api: WikipediaApi;
  #signal: AbortSignal;

  constructor({ sql, settings, signal, offline = false }: DirectoryOptions) {
    this.sql = sql;
    this.offline = offline;
    this.#signal = signal;
    this.#api = new WikipediaApi(settings, wikimediaBudget(sql, settings));
    this.#search = new CompanySearch({
      settings,
      store: answerStore(sql),
      priority: "command",
      signal,
    });
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#search[Symbol.asyncDispose]();
  }

  async #completed(
    keys: string[],
    stored: Map<string, Company>,
    search: (missing: string[]) => Promise<Map<string, Company>>,
  ): Promise<Map<string, Company>> {
    const missing = [...new Set(keys)].filter((key) => !stored.has(key));
    return this.offline || missing.length === 0
      ? stored
      : new Map([...stored, ...await asking("Wikidata", search(missing))]);
  }

  /** By Yahoo's symbol, in capitals. */
  async bySymbol(symbols: string[]): Promise<Map<string, Company>> {
    return await this.#completed(
      symbols,
      await companiesBySymbol(this.sql, symbols),
      (missing) => this.#search.findSymbols(missing),
    );
  }

  async byIsin(isins: string[]): Promise<Map<string, Company>> {
    return await this.#completed(
      isins,
      await companiesByIsin(this.sql, isins),
      (missing) => this.#search.findIsins(missing),
    );
  }

  /** A sentence that names what an unknown symbol may mean, with a space before it; empty if nothing is close. */
  async suggestion(text: string): Promise<string> {
    // The refusal stands without suggestions.
    const similar = await this.#search.suggest(text).catch(() => []);
    const names = similar.map(({ symbol, name }) => `${symbol} (${name})`);
    return names.length > 0 ? ` Did you mean ${names.join(" or ")}?` : "";
  }

  items(qids: string[]): Promise<(FoundItem | null)[]> {
    return asking("Wikidata", this.#search.findItems(qids));
  }

  /** Throws a `UsageError`, with suggestions, if there is no such article. */
  article(page: Page): Promise<Page> {
    const options = { priority: "command", signal: this.#signal } as const;
    return asking("Wikipedia", checkedArticle(this.#api, page, options));
  }
}
