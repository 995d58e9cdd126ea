import type { Sql } from "../db/postgres/connect.ts";
import { saveSubjects } from "../db/topics/subjects.ts";
import {
  claimDueItems,
  type DueItem,
  pruneUnfinished,
  rescheduleItems,
  UNFINISHED_KINDS,
} from "../db/wikimedia/unfinished.ts";
import { sleep } from "../shared/async/waiting.ts";
import { describeError } from "../shared/errors.ts";
import type { Settings } from "../shared/settings/settings.ts";
import { HOUR, MINUTE, SECOND } from "../shared/time/time.ts";
import { isSettled } from "../shared/wikidata/item_reader.ts";
import { BACKGROUND } from "../shared/wikidata/queue.ts";
import type { Resolver } from "../shared/wikidata/resolver.ts";
import { AlertCompanies } from "./alert_companies.ts";
import { updateEditsOfItems } from "./retag.ts";

const ITEMS_PER_ROUND = 200;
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
  #alerts: AlertCompanies;

  constructor(options: FollowUpOptions) {
    this.#options = options;
    this.#alerts = new AlertCompanies(
      options.settings,
      options.sql,
      options.resolver,
    );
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
        () => this.#alerts.round(signal),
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
      while (await this.#alerts.round(stop));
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
    const reports = await resolver.examineAll(
      due.map(({ qid, kind }) => [qid, {
        priority: BACKGROUND,
        fresh: kind === "young" || kind === "unplaced",
      }]),
      signal,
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
}
