import { LRUCache } from "lru-cache";
import { isDataError, type Sql } from "../db/postgres/connect.ts";
import { writeEdits, type WriteResult } from "../db/edits/writes.ts";
import { type RejectedRecord, setAside } from "../db/edits/rejected.ts";
import { writeLogEvents } from "../db/log_events/writes.ts";
import { saveSubjects, subjectOf } from "../db/topics/subjects.ts";
import { enabledTopics } from "../db/topics/topics.ts";
import { describeError } from "../shared/errors.ts";
import { eventOfLog, type LogEvent } from "../shared/domain/log_event.ts";
import { recordedRevert } from "../shared/domain/recorded_revert.ts";
import type { PlacedEdit } from "../shared/domain/placement.ts";
import type { Stage } from "../shared/telemetry/stage.ts";
import { HOUR, SECOND } from "../shared/time/time.ts";
import { retry, takingTurns } from "../shared/async/waiting.ts";
import { compileDictionary, type Dictionary } from "./dictionary.ts";
import { eventOfTagged, tagEdit, type TaggedEdit } from "./tagged_edit.ts";

export const DICTIONARY_MAX_AGE = SECOND;
/** So many records set aside with none stored between them are no accident. */
const REJECTED_RUN = 20;

export type StoreResult = WriteResult | "rejected";

/**
 * Gives placed edits their topics, and stores them with their minute counts.
 *
 * It is called by the Kafka consumer, by the bridge when there is no Kafka, and by
 * `replay`. When `store` resolves, the edits are committed, so the caller may move
 * its position on. An edit is stored once however often it is sent, and a later
 * answer from Wikidata corrects its row.
 *
 * While Postgres is away, it reports itself down and retries until the caller gives
 * up. An edit that Postgres refuses goes to `wm_rejected`, and the rest are stored.
 */
export class Tagger {
  #sql: Sql;
  #stage: Stage;
  #topics = { source: "", readAt: 0, dictionary: compileDictionary([]) };
  /** The facts, as JSON, that `wm_subject` was lately given. */
  #saved = new LRUCache<string, string>({ max: 10_000, ttl: HOUR });
  #lastStore: Promise<void> = Promise.resolve();
  #rejectedInARow = 0;

  constructor(sql: Sql, stage: Stage) {
    this.#sql = sql;
    this.#stage = stage;
  }

  /**
   * Stores edits, waiting out any outage of the database unless `giveUp` aborts.
   * Calls may overlap: the next is tagged while one is written, and they commit in order.
   * `rejected` is counted and kept in `wm_rejected`; it may grow while `edits` is read.
   */
  async store(
    edits: Iterable<PlacedEdit>,
    giveUp: AbortSignal,
    rejected: RejectedRecord[] = [],
  ): Promise<StoreResult[]> {
    const turn = this.#lastStore;
    const storing = this.#tagAndWrite(edits, rejected, turn, giveUp);
    this.#lastStore = storing.then(() => turn, () => turn);
    const results = await storing;
    const count = (wanted: StoreResult) =>
      results.filter((result) => result === wanted).length;
    this.#stage.count("edits_stored_total", count("stored"));
    this.#stage.count("edits_corrected_total", count("corrected"));
    this.#stage.count("edits_redelivered_total", count("unchanged"));
    return results;
  }

  /** Stores moves, protections and deletions and applies them, with the same promises as `store`. */
  async storeLog(entries: LogEvent[], giveUp: AbortSignal): Promise<void> {
    if (entries.length === 0) return;
    await this.#withRetry(() => this.#writeLog(entries), giveUp);
    this.#stage.setState("ok");
  }

  #withRetry<T>(attempt: () => Promise<T>, signal: AbortSignal): Promise<T> {
    return retry(attempt, {
      signal,
      onFailure: (error) =>
        this.#stage.setState(
          "down",
          `Cannot write to Postgres (${describeError(error)}). Retrying.`,
        ),
    });
  }

  async #setAside(record: RejectedRecord): Promise<void> {
    await setAside(this.#sql, record);
    this.#stage.count("records_rejected_total");
    this.#stage.log.warn(
      `Set ${record.source} aside in wm_rejected: ${record.problem}`,
    );
    if (++this.#rejectedInARow < REJECTED_RUN) return;
    this.#stage.setTrouble(
      "storing records",
      `Records are being set aside in wm_rejected, and none is stored (${record.problem}).`,
    );
  }

  async #dictionary(): Promise<Dictionary> {
    if (Date.now() - this.#topics.readAt >= DICTIONARY_MAX_AGE) {
      const topics = await enabledTopics(this.#sql);
      const source = JSON.stringify(topics);
      const dictionary = source === this.#topics.source
        ? this.#topics.dictionary
        : compileDictionary(topics);
      this.#topics = { source, readAt: Date.now(), dictionary };
    }
    return this.#topics.dictionary;
  }

  async #tagAndWrite(
    edits: Iterable<PlacedEdit>,
    rejected: RejectedRecord[],
    turn: Promise<void>,
    giveUp: AbortSignal,
  ): Promise<StoreResult[]> {
    const dictionary = await this.#withRetry(() => this.#dictionary(), giveUp);
    const tagged: TaggedEdit[] = [];
    const giveWay = takingTurns();
    for (const placed of edits) {
      const next = tagEdit(placed, dictionary);
      if (placed.event.revert) next.row.purpose = recordedRevert(placed);
      tagged.push(next);
      // The previous batch is being written meanwhile.
      await giveWay();
    }
    for (const record of rejected) {
      await this.#withRetry(() => this.#setAside(record), giveUp);
    }
    const results = await this.#withRetry(
      () => this.#write(tagged, turn),
      giveUp,
    );
    if (results.some((result) => result !== "rejected")) {
      this.#rejectedInARow = 0;
      this.#stage.setTrouble("storing records", null);
    }
    this.#stage.setState("ok");
    const newest = tagged[results.lastIndexOf("stored")];
    if (newest) this.#stage.reached(Date.parse(newest.row.dt));
    return results;
  }

  /** Runs before the edits are written, so that `topics retag` never meets an edit without its facts. */
  async #saveFacts(edits: TaggedEdit[]): Promise<void> {
    const unsaved = new Map<string, string>();
    for (const { row, facts } of edits) {
      const subject = subjectOf(row, row.page_qid);
      if (facts && this.#saved.get(subject) !== facts) {
        unsaved.set(subject, facts);
      }
    }
    await saveSubjects(this.#sql, unsaved);
    for (const [subject, facts] of unsaved) this.#saved.set(subject, facts);
  }

  async #writeLog(entries: LogEvent[]): Promise<void> {
    try {
      const stored = await writeLogEvents(this.#sql, entries);
      this.#stage.count("log_events_stored_total", stored);
    } catch (error) {
      const [first] = entries;
      if (!first || !isDataError(error)) throw error;
      if (entries.length > 1) {
        for (const entry of entries) await this.#writeLog([entry]);
        return;
      }
      await this.#setAside({
        source: `log/${first.meta_id}`,
        problem: describeError(error),
        record: new TextEncoder().encode(JSON.stringify(eventOfLog(first))),
      });
    }
  }

  /** Halves a batch that Postgres refuses until the one edit at fault is found. */
  async #write(
    edits: TaggedEdit[],
    turn: Promise<void>,
  ): Promise<StoreResult[]> {
    try {
      await this.#saveFacts(edits);
      return await writeEdits(this.#sql, edits.map(({ row }) => row), turn);
    } catch (error) {
      const [first] = edits;
      if (!first || !isDataError(error)) throw error;
      if (edits.length > 1) {
        const half = edits.length >> 1;
        return [
          ...await this.#write(edits.slice(0, half), turn),
          ...await this.#write(edits.slice(half), turn),
        ];
      }
      await this.#setAside({
        source: `edit/${first.row.meta_id}`,
        problem: describeError(error),
        record: new TextEncoder().encode(JSON.stringify(eventOfTagged(first))),
      });
      return ["rejected"];
    }
  }
}
