import type { Sql } from "../db/postgres/connect.ts";
import { JsonText } from "../db/postgres/copy.ts";
import { asEditWriter, reviseEdits } from "../db/edits/writes.ts";
import {
  type EditWithTags,
  storedEdits,
  storedEditsOfItems,
  type StoredTags,
  storedTagsAfter,
} from "../db/topics/stored_tags.ts";
import { enabledTopics } from "../db/topics/topics.ts";
import { eventOfEdit } from "../shared/domain/edit.ts";
import {
  mapPlaceColumns,
  type PlaceFields,
} from "../shared/domain/place_fields.ts";
import type { Placement } from "../shared/domain/placement.ts";
import { sleep } from "../shared/async/waiting.ts";
import { compileDictionary, type Dictionary, type Tags } from "./dictionary.ts";
import { keepsRaw } from "./tagged_edit.ts";
import { DICTIONARY_MAX_AGE } from "./tagger.ts";

const USUAL_BATCH = 1000;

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

type Revise = (stored: EditWithTags) => EditWithTags | null;

/** Reads the edits again as their only writer, since a tagger may just have placed one. */
function rewrite(sql: Sql, ids: string[], revise: Revise): Promise<number> {
  return asEditWriter(sql, async (tx) => {
    const rows = (await storedEdits(tx, ids)).flatMap((stored) => {
      const row = revise(stored);
      if (!row) return [];
      const raw = keepsRaw(row, row) ? new JsonText(eventOfEdit(row)) : null;
      return [{ ...row, raw }];
    });
    await reviseEdits(tx, rows);
    return rows.length;
  });
}

function retagging(dictionary: Dictionary): Revise {
  return (stored) => {
    const tags = newTags(stored, dictionary);
    return tags && { ...stored, ...tags };
  };
}

export interface ItemUpdate {
  qid: string;
  /** Edits stored before this are left as they are. */
  since: Date;
  placement: Placement;
}

/** Gives these items' recent edits the topics of their stored facts, and a country that the item has gained. */
export async function updateEditsOfItems(
  sql: Sql,
  updates: ItemUpdate[],
): Promise<number> {
  if (updates.length === 0) return 0;
  const retagged = retagging(compileDictionary(await enabledTopics(sql)));
  const places = new Map(updates.map((u) => [u.qid, u.placement]));
  const revise: Revise = (stored) => {
    const place = places.get(stored.page_qid ?? "");
    const provisional = !stored.page_country_code ||
      stored.geo_method === "title";
    if (!provisional || !place?.page_country_code) return retagged(stored);
    const fields = mapPlaceColumns((column) => place[column]) as PlaceFields;
    const placed = { ...stored, ...fields, page_qid: stored.page_qid };
    return retagged(placed) ?? placed;
  };
  const items = updates.map(({ qid, since }) => ({ qid, since }));
  const stale = (await storedEditsOfItems(sql, items)).filter(revise)
    .map(({ meta_id }) => meta_id);
  let changed = 0;
  while (stale.length > 0) {
    changed += await rewrite(sql, stale.splice(0, USUAL_BATCH), revise);
  }
  return changed;
}

/**
 * Gives every stored edit the topics that it would get today, and moves its counts.
 * Each batch commits alone, so an interrupted run leaves the counts right.
 */
export async function retag(
  sql: Sql,
  { signal, batchSize = USUAL_BATCH, onProgress }: RetagOptions,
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
      totals.changed += await rewrite(sql, stale, retagging(dictionary));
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
