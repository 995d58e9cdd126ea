import { LRUCache } from "lru-cache";
import { isDataError, type Sql } from "../db/connect.ts";
import {
  type EditRow,
  writeEdits,
  type WriteResult,
} from "../db/edit_writes.ts";
import { type RejectedRecord, setAside } from "../db/rejected.ts";
import { saveSubjects, subjectOf } from "../db/subjects.ts";
import { enabledTopics } from "../db/topics.ts";
import { eventOfEdit } from "../shared/edit.ts";
import { describeError } from "../shared/errors.ts";
import {
  type ItemFacts,
  type PlacedEdit,
  type Placement,
  withoutPlacement,
  withPlacement,
} from "../shared/placement.ts";
import type { Stage } from "../shared/stage.ts";
import { cleanJson } from "../shared/text.ts";
import { HOUR, SECOND } from "../shared/time.ts";
import { untilItWorks } from "../shared/waiting.ts";
import { compileDictionary, type Dictionary, type Tags } from "./dictionary.ts";

export const DICTIONARY_MAX_AGE = SECOND;

export type StoreResult = WriteResult | "rejected";

/** The raw event is most of a row's size. An unsettled edit may yet gain a topic. */
export function keepsRaw(
  { topics }: Tags,
  { lookup }: Pick<Placement, "lookup">,
): boolean {
  return topics.length > 0 || lookup !== "done";
}

function rowOf(placed: PlacedEdit, dictionary: Dictionary): EditRow {
  const { page_facts: _, ...placement } = placed.placement;
  const tags = dictionary(placed);
  const raw = keepsRaw(tags, placement)
    ? cleanJson(withoutPlacement(placed.event))
    : null;
  return { ...placed.edit, ...placement, ...tags, raw };
}

/** Placed edits in; topics, rows and minute counts out. */
export class Tagger {
  #sql: Sql;
  #stage: Stage;
  #topics = { source: "", readAt: 0, dictionary: compileDictionary([]) };
  /** The facts, as JSON, that `wm_subject` was lately given. */
  #saved = new LRUCache<string, string>({ max: 10_000, ttl: HOUR });

  constructor(sql: Sql, stage: Stage) {
    this.#sql = sql;
    this.#stage = stage;
  }

  /** Stores edits, waiting out any outage of the database unless `giveUp` aborts. */
  async store(
    edits: PlacedEdit[],
    giveUp: AbortSignal,
  ): Promise<StoreResult[]> {
    const results = await this.#patiently(() => this.#write(edits), giveUp);
    const count = (wanted: StoreResult) =>
      results.filter((result) => result === wanted).length;
    this.#stage.count("edits_stored_total", count("stored"));
    this.#stage.count("edits_corrected_total", count("corrected"));
    this.#stage.count("edits_redelivered_total", count("unchanged"));
    const newest = edits[results.lastIndexOf("stored")];
    if (newest) this.#stage.reached(Date.parse(newest.edit.dt));
    return results;
  }

  /** Counts a record that cannot be stored, and keeps it in `wm_rejected`. */
  reject(record: RejectedRecord, giveUp: AbortSignal): Promise<void> {
    return this.#patiently(() => this.#setAside(record), giveUp);
  }

  async #patiently<T>(
    attempt: () => Promise<T>,
    signal: AbortSignal,
  ): Promise<T> {
    const result = await untilItWorks(attempt, {
      signal,
      onFailure: (error) =>
        this.#stage.setState(
          "down",
          `Cannot write to Postgres (${describeError(error)}). Retrying.`,
        ),
    });
    this.#stage.setState("ok");
    return result;
  }

  async #setAside(record: RejectedRecord): Promise<void> {
    await setAside(this.#sql, record);
    this.#stage.count("records_rejected_total");
    this.#stage.log.warn(
      `Set ${record.source} aside in wm_rejected: ${record.problem}`,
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

  /** Goes before the edits, so that `topics retag` never meets an edit without its facts. */
  async #saveFacts(edits: PlacedEdit[]): Promise<void> {
    const unsaved = new Map<string, ItemFacts>();
    for (const { edit, placement: { page_qid, page_facts } } of edits) {
      if (!page_facts) continue;
      const subject = subjectOf(edit, page_qid);
      if (this.#saved.get(subject) !== JSON.stringify(page_facts)) {
        unsaved.set(subject, page_facts);
      }
    }
    await saveSubjects(this.#sql, unsaved);
    for (const [subject, facts] of unsaved) {
      this.#saved.set(subject, JSON.stringify(facts));
    }
  }

  /** Halves a batch that Postgres refuses until the one edit at fault is found. */
  async #write(edits: PlacedEdit[]): Promise<StoreResult[]> {
    const dictionary = await this.#dictionary();
    try {
      await this.#saveFacts(edits);
      return await writeEdits(
        this.#sql,
        edits.map((placed) => rowOf(placed, dictionary)),
      );
    } catch (error) {
      const [first] = edits;
      if (!first || !isDataError(error)) throw error;
      if (edits.length > 1) {
        const half = edits.length >> 1;
        return [
          ...await this.#write(edits.slice(0, half)),
          ...await this.#write(edits.slice(half)),
        ];
      }
      const event = withPlacement(eventOfEdit(first.edit), first.placement);
      await this.#setAside({
        source: `edit/${first.edit.meta_id}`,
        problem: describeError(error),
        record: new TextEncoder().encode(JSON.stringify(event)),
      });
      return ["rejected"];
    }
  }
}
