import { LRUCache } from "lru-cache";
import {
  markChecked,
  refreshMarks,
  uncheckedItems,
} from "../db/companies/marks.ts";
import type { Sql } from "../db/postgres/connect.ts";
import { saveCategories, saveSubjects } from "../db/topics/subjects.ts";
import {
  claimDueItems,
  type DueItem,
  noteUnfinished,
  pruneUnfinished,
  rescheduleItems,
  UNFINISHED_KINDS,
} from "../db/wikimedia/unfinished.ts";
import { sleep } from "../shared/async/waiting.ts";
import { NO_FACTS } from "../shared/domain/place_fields.ts";
import { describeError } from "../shared/errors.ts";
import { ApiError } from "../shared/mediawiki/api.ts";
import type { Settings } from "../shared/settings/settings.ts";
import { DAY, HOUR, MINUTE, SECOND } from "../shared/time/time.ts";
import { CHIEF_EXECUTIVE } from "../shared/wikidata/item.ts";
import { isSettled } from "../shared/wikidata/item_reader.ts";
import { BACKGROUND } from "../shared/wikidata/queue.ts";
import type { Resolver } from "../shared/wikidata/resolver.ts";
import { itemsWithStatements } from "../shared/wikidata/search_query.ts";
import { isPerson } from "./from_facts.ts";
import { updateEditsOfItems } from "./retag.ts";

const ITEMS_PER_ROUND = 200;
/** Below a live edit's weight of 1. */
const ALERT_WEIGHT = 0.9;
/** A replay's edits have had their own six attempts, and what is left is made up later. */
const FAILURES_BEFORE_LEAVING = 2;

export interface FollowUpOptions {
  settings: Settings;
  sql: Sql;
  resolver: Resolver;
}

/**
 * Completes what the lookup of an article left undone, after its edits are stored: a young item's
 * country, missing superclasses and the topics that they give, and the companies of every alert
 * and bulletin. The bridge's worker calls `run`, and `replay` calls `finish` before it exits.
 *
 * What is left to do is kept in Postgres, so a failure or a restart only delays it. A failure
 * shows in the resolver's stage until the next round works.
 */
export class ItemFollowUp {
  #options: FollowUpOptions;
  #searchedPeople = new LRUCache<string, true>({ max: 10_000, ttl: DAY });

  constructor(options: FollowUpOptions) {
    this.#options = options;
  }

  async run(signal: AbortSignal, restMs = 3 * SECOND): Promise<void> {
    const { sql, resolver } = this.#options;
    const repeat = async (
      what: string,
      ms: number,
      round: () => Promise<unknown>,
    ) => {
      while (!signal.aborted) {
        try {
          const more = await round();
          resolver.troubles.clear(what);
          if (!more) await sleep(ms, signal);
        } catch (error) {
          if (signal.aborted) return;
          resolver.troubles.report(
            what,
            `Cannot ${what}: ${describeError(error)}`,
          );
          await sleep(Math.min(10 * restMs, MINUTE), signal);
        }
      }
    };
    await Promise.all([
      repeat(
        "find the companies of alerts",
        restMs,
        () => this.linkAlerts(signal),
      ),
      repeat(
        "update stored edits",
        restMs,
        () => this.finishItems(UNFINISHED_KINDS, signal),
      ),
      repeat("forget unfinished items", HOUR, () => pruneUnfinished(sql)),
    ]);
  }

  /** Does what needs no waiting. If Wikidata fails, that is logged and the rest is left for later. */
  async finish(signal: AbortSignal): Promise<void> {
    const { resolver } = this.#options;
    if (resolver.offline) return;
    const over = new AbortController();
    const stop = AbortSignal.any([signal, over.signal]);
    const watching = (async () => {
      while (!stop.aborted && resolver.failures < FAILURES_BEFORE_LEAVING) {
        await sleep(100, stop);
      }
      over.abort(new Error("Wikidata is not answering"));
    })();
    try {
      while (await this.finishItems(["changed"], stop));
      while (await this.linkAlerts(stop));
    } catch (error) {
      resolver.troubles.warn(
        "left",
        `The companies of alerts are left for a later run: ${
          describeError(error)
        }`,
      );
    } finally {
      over.abort();
      await watching;
    }
  }

  /** Looks at the items that are due, and corrects their edits. Returns whether more may be due. */
  async finishItems(
    kinds: readonly DueItem["kind"][],
    signal: AbortSignal,
  ): Promise<boolean> {
    const { sql, resolver } = this.#options;
    const due = await claimDueItems(sql, kinds, ITEMS_PER_ROUND);
    const reports = await untilAborted(
      signal,
      due.map(({ qid, kind }) =>
        resolver.examine(qid, {
          priority: BACKGROUND,
          fresh: kind === "young" || kind === "unplaced",
        })
      ),
    );
    const found = due.flatMap((item, i) =>
      reports[i] ? { ...item, ...reports[i] } : []
    );
    await saveSubjects(
      sql,
      new Map(
        found.map((
          { qid, placement },
        ) => [qid, JSON.stringify(placement.page_facts)]),
      ),
    );
    await updateEditsOfItems(sql, found);
    await rescheduleItems(
      sql,
      due.flatMap(({ qid }, i) => {
        const report = reports[i];
        if (report === undefined) return [];
        return {
          qid,
          settled: !report || isSettled(report.item, report.placement),
        };
      }),
    );
    return due.length === ITEMS_PER_ROUND && found.length > 0;
  }

  /** Gives new alerts and bulletins their companies and category. Returns whether there were any. */
  async linkAlerts(signal: AbortSignal): Promise<boolean> {
    const { sql, resolver } = this.#options;
    const { qids, position } = await uncheckedItems(sql, ITEMS_PER_ROUND);
    if (position === null) return false;
    const reports = await untilAborted(
      signal,
      qids.map((qid) => resolver.examine(qid, { priority: ALERT_WEIGHT })),
    );
    const items = qids.map((qid, i): [string, typeof NO_FACTS] => [
      qid,
      reports[i]?.placement.page_facts ?? NO_FACTS,
    ]);
    await saveCategories(sql, items);
    await refreshMarks(sql, qids);
    // One item that Wikidata cannot load must not hold up the alerts after it.
    const unanswered = qids.filter((_, i) => reports[i] === undefined);
    if (unanswered.length > 0 && resolver.failures > 0) {
      throw new Error("Wikidata is not answering");
    }
    await noteUnfinished(
      sql,
      unanswered.map((qid) => ({ qid, links: null, unfinished: "partial" })),
    );
    await this.#findFirms(
      items.filter(([, facts]) => isPerson(facts)).map(([qid]) => qid),
      signal,
    );
    await markChecked(sql, position);
    return true;
  }

  /** A chief executive is named on the company's item, so the company has to be searched for. */
  async #findFirms(people: string[], signal: AbortSignal): Promise<void> {
    const { settings, resolver } = this.#options;
    const unsearched = people.filter((qid) => !this.#searchedPeople.has(qid));
    if (unsearched.length === 0) return;
    try {
      const firms = await itemsWithStatements(
        unsearched.map((qid) => `${CHIEF_EXECUTIVE}=${qid}`),
        100,
        { settings, budget: resolver.budget, priority: "alerts", signal },
      );
      const options = { priority: ALERT_WEIGHT, fresh: true, linksOnly: true };
      const reports = await untilAborted(
        signal,
        firms.map((qid) => resolver.examine(qid, options)),
      );
      if (reports.includes(undefined) && resolver.failures > 0) {
        throw new Error("Wikidata is not answering");
      }
    } catch (error) {
      if (!(error instanceof ApiError) || error.passing) throw error;
      resolver.troubles.warn(
        "search",
        `Wikidata refused to search for chief executives: ${error.message}`,
      );
    }
    for (const qid of unsearched) this.#searchedPeople.set(qid, true);
  }
}

/** Lookups end only with their resolver, so a caller that is stopping leaves them behind. */
function untilAborted<T>(
  signal: AbortSignal,
  work: Promise<T>[],
): Promise<T[]> {
  return new Promise((resolve, reject) => {
    const stop = () => reject(signal.reason);
    if (signal.aborted && work.length > 0) stop();
    signal.addEventListener("abort", stop);
    Promise.all(work).then(resolve, reject)
      .finally(() => signal.removeEventListener("abort", stop));
  });
}
