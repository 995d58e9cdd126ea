import { answerStore } from "../../db/edits/wikidata_answers.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import {
  type History,
  openHistories,
  readDueHistories,
  readFailedHistories,
  saveHistory,
} from "../../db/watch/history.ts";
import {
  listsVersion,
  readUnchecked,
  saveChecked,
} from "../../db/watch/lists.ts";
import { wikimediaBudget } from "../../db/wikimedia/budget.ts";
import { backoffMs, sleep } from "../../shared/async/waiting.ts";
import { describeError } from "../../shared/errors.ts";
import type { Settings } from "../../shared/settings/settings.ts";
import { hideSecrets } from "../../shared/telemetry/log.ts";
import type { Stage } from "../../shared/telemetry/stage.ts";
import { DAY, HOUR, MINUTE, SECOND } from "../../shared/time/time.ts";
import { CompanySearch } from "../../shared/wikidata/search.ts";
import { pollFollowed } from "../watch/polling.ts";
import { type HistoryContext, updateHistory } from "./history.ts";

const IDLE_WAIT = 3 * SECOND;
const RELINK_AFTER = 30 * DAY;

interface Options {
  sql: Sql;
  settings: Settings;
  stage: Stage;
}

/**
 * The `history` stage of `start` and `feeds`. For each followed company it asks Wikidata what links
 * to it, fetches its past readers and editors, and then adds each new day. It writes no edit, count
 * or alert, and asks Wikimedia after every other stage.
 *
 * A company that fails is tried again later, and the stage is degraded meanwhile. A failure of the
 * store is thrown. All progress is in the store, so a restart repeats one company at most.
 */
export class HistoryFeed {
  #context: HistoryContext;
  #stage: Stage;
  /** When each unchecked entry may be looked up again. */
  #checkAt = new Map<string, number>();

  constructor({ sql, settings, stage }: Options, signal: AbortSignal) {
    const budget = wikimediaBudget(sql, settings, stage);
    this.#context = { sql, settings, budget, signal };
    this.#stage = stage;
  }

  async run(): Promise<void> {
    const { sql, signal } = this.#context;
    while (!signal.aborted) {
      const version = await listsVersion(sql);
      if (await this.step()) continue;
      // While idle, one small query is enough to notice a new entry.
      const until = Date.now() + MINUTE;
      do await sleep(IDLE_WAIT, signal); while (
        !signal.aborted && Date.now() < until &&
        await listsVersion(sql) === version
      );
    }
  }

  /** Does the next piece of work, and says whether there was any. */
  async step(now = Date.now()): Promise<boolean> {
    const { sql } = this.#context;
    await this.#checkEntries(now);
    await pollFollowed(sql);
    await openHistories(sql);
    const due = await readDueHistories(sql, new Date(now));
    this.#stage.gauge("company_histories_waiting", due.length);
    const [first, ...others] = await readFailedHistories(sql);
    const more = others.length > 0 ? ` and ${others.length} more` : "";
    this.#stage.setTrouble(
      "histories",
      first
        ? `Cannot fetch the history of ${first.symbol}${more}: ${first.problem}.`
        : null,
    );
    this.#stage.setState("ok");
    if (due[0]) await this.#advance(due[0], now);
    return due.length > 0;
  }

  #search(): CompanySearch {
    const { sql, settings, signal } = this.#context;
    const store = answerStore(sql);
    return new CompanySearch({ settings, store, priority: "history", signal });
  }

  async #link(qid: string, now: number): Promise<void> {
    await using search = this.#search();
    await search.findArticles([qid]);
    // If the search fails now, the next attempt fetches the history first and then searches again.
    await saveHistory(this.#context.sql, qid, { linked_at: new Date(0) });
    await search.findLinked(qid);
    await saveHistory(this.#context.sql, qid, { linked_at: new Date(now) });
  }

  async #advance(history: History, now: number): Promise<void> {
    const { sql, signal } = this.#context;
    const { qid, linked_at } = history;
    try {
      if (!linked_at) return await this.#link(qid, now);
      await updateHistory(this.#context, history, now);
      if (now - +linked_at > RELINK_AFTER) await this.#link(qid, now);
      await saveHistory(sql, qid, { failures: 0, problem: null });
    } catch (error) {
      if (signal.aborted) return;
      const failures = history.failures + 1;
      await saveHistory(sql, qid, {
        failures,
        problem: hideSecrets(describeError(error)).slice(0, 300),
        due_at: new Date(now + backoffMs(failures, MINUTE, 6 * HOUR)),
      });
    }
  }

  /** Looks up what was added with `--offline`. What Wikidata does not know is tried once a day. */
  async #checkEntries(now: number): Promise<void> {
    const { sql, signal } = this.#context;
    const unchecked = await readUnchecked(sql);
    if (unchecked.length === 0) this.#stage.setTrouble("lookups", null);
    const entries = unchecked
      .filter(({ value }) => (this.#checkAt.get(value) ?? 0) <= now);
    if (entries.length === 0) return;
    const valuesOf = (kind: string) =>
      entries.filter((entry) => entry.kind === kind).map(({ value }) => value);
    let wait = DAY;
    try {
      await using search = this.#search();
      const companies = await search.findSymbols(valuesOf("symbol"));
      for (const [value, { name, qid }] of companies) {
        await saveChecked(sql, { kind: "symbol", value }, {
          label: name,
          page_qid: qid,
        });
      }
      const qids = valuesOf("item");
      for (const [i, item] of (await search.findItems(qids)).entries()) {
        if (!item) continue;
        await saveChecked(sql, { kind: "item", value: qids[i]! }, {
          label: item.label ?? item.qid,
          page_qid: item.qid,
        });
      }
      this.#stage.setTrouble("lookups", null);
    } catch (error) {
      if (signal.aborted) return;
      wait = 10 * MINUTE;
      this.#stage.setTrouble(
        "lookups",
        `Cannot look up what was followed without a check: ${
          describeError(error)
        }.`,
      );
    }
    for (const { value } of entries) this.#checkAt.set(value, now + wait);
  }
}
