import { LRUCache } from "lru-cache";
import {
  markChecked,
  refreshMarks,
  uncheckedItems,
} from "../db/companies/marks.ts";
import type { Sql } from "../db/postgres/connect.ts";
import { saveCategories } from "../db/topics/subjects.ts";
import { noteUnfinished } from "../db/wikimedia/unfinished.ts";
import { type ItemFacts, NO_FACTS } from "../shared/domain/place_fields.ts";
import { ApiError } from "../shared/mediawiki/api.ts";
import type { Settings } from "../shared/settings/settings.ts";
import { DAY } from "../shared/time/time.ts";
import { CHIEF_EXECUTIVE } from "../shared/wikidata/item.ts";
import type {
  ExamineOptions,
  ItemReport,
} from "../shared/wikidata/item_reader.ts";
import { LINK } from "../shared/wikidata/queue.ts";
import type { Resolver } from "../shared/wikidata/resolver.ts";
import { itemsWithStatements } from "../shared/wikidata/search_query.ts";
import { isPerson } from "./from_facts.ts";

const ROWS_PER_ROUND = 200;
const FIRMS_PER_SEARCH = 100;

/**
 * Makes sure that every alert and bulletin has its companies and its category. Most have them when
 * they are saved; this is for chief executives, and for items that no lookup of this version has read.
 */
export class AlertCompanies {
  #settings: Settings;
  #sql: Sql;
  #resolver: Resolver;
  #searchedPeople = new LRUCache<string, true>({ max: 10_000, ttl: DAY });

  constructor(settings: Settings, sql: Sql, resolver: Resolver) {
    this.#settings = settings;
    this.#sql = sql;
    this.#resolver = resolver;
  }

  /** Goes on from the last round that worked, in any process. Returns whether more are waiting. */
  async round(signal: AbortSignal): Promise<boolean> {
    const sql = this.#sql;
    const { qids, position, more } = await uncheckedItems(sql, ROWS_PER_ROUND);
    if (position === null) return false;
    const reports = await this.#examine(qids, {}, signal);
    const items = qids.map((qid, i): [string, ItemFacts] => [
      qid,
      reports[i]?.placement.page_facts ?? NO_FACTS,
    ]);
    await saveCategories(sql, items);
    await refreshMarks(sql, qids);
    const people = items.filter(([, facts]) => isPerson(facts));
    await this.#findFirms(people.map(([qid]) => qid), signal);
    await markChecked(sql, position);
    return more;
  }

  /** Throws while Wikidata is failing. An item that only had to wait too long is noted for later. */
  async #examine(
    qids: string[],
    options: Partial<ExamineOptions>,
    signal: AbortSignal,
  ): Promise<(ItemReport | null | undefined)[]> {
    const reports = await this.#resolver.examineAll(
      qids.map((qid) => [qid, { priority: LINK, ...options }]),
      signal,
    );
    const unanswered = qids.filter((_, i) => reports[i] === undefined);
    if (unanswered.length > 0 && this.#resolver.failures > 0) {
      throw new Error("Wikidata is not answering");
    }
    await noteUnfinished(
      this.#sql,
      unanswered.map((qid) => ({ qid, links: null, unfinished: "partial" })),
    );
    return reports;
  }

  /** A chief executive is named on the company's item, so the company has to be searched for. */
  async #findFirms(people: string[], signal: AbortSignal): Promise<void> {
    const { budget, troubles } = this.#resolver;
    const unsearched = people.filter((qid) => !this.#searchedPeople.has(qid));
    try {
      const firms = await itemsWithStatements(
        unsearched.map((qid) => `${CHIEF_EXECUTIVE}=${qid}`),
        FIRMS_PER_SEARCH,
        { settings: this.#settings, budget, priority: "alerts", signal },
      );
      await this.#examine(firms, { fresh: true, linksOnly: true }, signal);
      if (unsearched.length > 0) troubles.clear("search");
    } catch (error) {
      // Asking again would not help, and must not hold up the alerts after these.
      if (!(error instanceof ApiError) || error.passing) throw error;
      troubles.report(
        "search",
        `Wikidata refused a search (${error.message}), so alerts on chief executives may lack their firm.`,
      );
    }
    for (const qid of unsearched) this.#searchedPeople.set(qid, true);
  }
}
