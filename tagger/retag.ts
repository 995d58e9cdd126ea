import type { Sql } from "../db/postgres/connect.ts";
import { asEditWriter, reviseEdits } from "../db/edits/writes.ts";
import {
  storedEdits,
  type StoredTags,
  storedTagsAfter,
} from "../db/topics/stored_tags.ts";
import { enabledTopics } from "../db/topics/topics.ts";
import { eventOfEdit } from "../shared/domain/edit.ts";
import { sleep } from "../shared/async/waiting.ts";
import { compileDictionary, type Dictionary, type Tags } from "./dictionary.ts";
import { keepsRaw } from "./tagged_edit.ts";
import { DICTIONARY_MAX_AGE } from "./tagger.ts";

export interface RetagTotals {
  read: number;
  changed: number;
}

export interface RetagOptions {
  signal: AbortSignal;
  /** Edits read at once, which bounds memory and how long a tagger waits. */
  batchSize?: number;
  onProgress?: (totals: RetagTotals) => void;
}

/** The edit's tags, if they differ from the stored ones. */
function newTags(stored: StoredTags, dictionary: Dictionary): Tags | null {
  const tags = dictionary({ edit: stored, placement: stored });
  const text = ({ topics, topic_reasons }: Tags) =>
    JSON.stringify([topics, topic_reasons]);
  return text(tags) === text(stored) ? null : tags;
}

/** Reads the edits again as their only writer, since a tagger may just have placed one. */
function rewrite(
  sql: Sql,
  ids: string[],
  dictionary: Dictionary,
): Promise<number> {
  return asEditWriter(sql, async (tx) => {
    const rows = (await storedEdits(tx, ids)).flatMap((stored) => {
      const tags = newTags(stored, dictionary);
      if (!tags) return [];
      const raw = keepsRaw(tags, stored) ? eventOfEdit(stored) : null;
      return [{ ...stored, ...tags, raw }];
    });
    await reviseEdits(tx, rows);
    return rows.length;
  });
}

/**
 * Gives every stored edit the topics that it would get today, and moves its counts.
 * Each batch commits alone, so an interrupted run leaves the counts right.
 */
export async function retag(
  sql: Sql,
  { signal, batchSize = 1000, onProgress }: RetagOptions,
): Promise<RetagTotals> {
  const dictionary = compileDictionary(await enabledTopics(sql));
  const taggersAgreeAt = Date.now() + DICTIONARY_MAX_AGE;
  const totals = { read: 0, changed: 0 };
  for (let seq = 0;;) {
    signal.throwIfAborted();
    const wait = taggersAgreeAt - Date.now();
    const batch = await storedTagsAfter(sql, seq, batchSize);
    const stale = batch.filter((stored) => newTags(stored, dictionary))
      .map((stored) => stored.meta_id);
    if (stale.length > 0) {
      totals.changed += await rewrite(sql, stale, dictionary);
    }
    totals.read += batch.length;
    onProgress?.(totals);
    seq = batch.at(-1)?.seq ?? seq;
    if (batch.length === batchSize) continue;
    if (wait <= 0) return totals;
    // A running tagger may still be storing edits under the topics of a moment ago.
    await sleep(wait, signal);
  }
}
