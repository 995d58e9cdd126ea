import type { Edit } from "../../shared/domain/edit.ts";
import type { Purpose } from "../../shared/domain/edit_purpose.ts";
import { PLACE_COLUMNS } from "../../shared/domain/place_fields.ts";
import {
  LOOKUP_STATES,
  type Placement,
} from "../../shared/domain/placement.ts";
import { LOCKS, type Sql, type Transaction } from "../postgres/connect.ts";
import { CopyData, copyInto, type JsonText } from "../postgres/copy.ts";
import {
  APPLY_COUNTS,
  COUNTED,
  deleteEmptied,
  SELECT_EMPTIED,
} from "../counts/edit_counts.ts";
import { applyLog } from "../log_events/incoming.ts";
import { revealMistaken } from "../log_events/reveal.ts";
import { readHeldEdits } from "./held.ts";

/** A row of `wm_edit` as the tagger writes it. */
export type EditRow = Edit & Omit<Placement, "page_facts"> & {
  topics: string[];
  /** One for each topic. */
  topic_reasons?: string[] | null;
  raw: JsonText | null;
  /** Only where the event says that the edit is a revert, and its summary does not. */
  purpose?: Purpose | null;
};

export type WriteResult = "stored" | "corrected" | "unchanged";

/** The columns that a later answer from Wikidata may change. */
const REVISABLE = [
  "lookup",
  ...PLACE_COLUMNS,
  "topics",
  "topic_reasons",
] as const satisfies (keyof EditRow)[];

/** An item that a recording named stays, also when Wikidata no longer knows the title. */
const REVISED = REVISABLE.map((column) =>
  column === "page_qid"
    ? "page_qid = coalesce(i.page_qid, e.page_qid)"
    : `${column} = i.${column}`
).join(", ");

/** Rows travel as one JSON parameter, whatever their number. */
const INCOMING = "json_populate_recordset(null::wm_edit, $1::text::json)";

/**
 * Runs `work` as the only writer of edits, and tells listeners when it commits.
 * Taking turns rules out deadlocks on the shared minute rows, and makes `seq`
 * grow in commit order, so that a reader can resume from it without a gap.
 */
export function asEditWriter<T>(
  sql: Sql,
  work: (tx: Transaction) => Promise<T>,
): Promise<T> {
  return sql.begin(async (tx) => {
    // The timeout frees the lock from a writer that hangs or loses its network.
    await tx`
      select set_config('idle_in_transaction_session_timeout', '60s', true),
        pg_advisory_xact_lock(${LOCKS.editWriter}), pg_notify('wm_edit', '')`;
    return await work(tx);
  }) as Promise<T>;
}

/** Rows for COPY, and the table with the columns that the first row's keys name. */
function encoded(rows: EditRow[]) {
  const names = new Set([...Object.keys(rows[0] ?? {}), "purpose"]);
  const columns = [...names] as (keyof EditRow)[];
  const data = new CopyData();
  for (const row of rows) data.add(columns.map((column) => row[column]));
  return { target: `wm_edit (${columns})`, data };
}

/** Counts the edits that this transaction has stored past the position `after`. */
async function countStored(tx: Transaction, after: number): Promise<void> {
  // Not prepared: a plan made while the table was small would go on scanning it.
  await tx.unsafe(
    `with changed as (
      select ${COUNTED}, 1 as sign from wm_edit
      where seq > ${after} and seq <= (select currval('wm_change_seq'))
    ), ${APPLY_COUNTS}
    select`,
  );
}

/** Overwrites the placement and topics of stored rows, and moves their counts. */
export async function reviseEdits(
  tx: Transaction,
  rows: EditRow[],
): Promise<void> {
  if (rows.length === 0) return;
  const emptied = await tx.unsafe<{ unit: string }[]>(
    `with incoming as (select * from ${INCOMING}),
    after as (
      update wm_edit e
      set ${REVISED},
        -- An event that is sent again still holds what has been hidden since.
        raw = case when i.raw is null then null
          when e.comment_hidden or e.hidden_editor is not null then e.raw
          else coalesce(e.raw, i.raw) end,
        revised_seq = nextval('wm_change_seq')
      from incoming i where e.meta_id = i.meta_id
      returning e.*
    ), changed as (
      select ${COUNTED}, 1 as sign from after
      union all
      select ${COUNTED}, -1 from wm_edit
      where meta_id = any (array(select meta_id from incoming))
    ), ${APPLY_COUNTS}
    ${SELECT_EMPTIED}`,
    [JSON.stringify(rows)],
  );
  await deleteEmptied(tx, emptied);
}

function rank(row: Pick<EditRow, "lookup">): number {
  return LOOKUP_STATES.indexOf(row.lookup);
}

/**
 * Stores edits and their counts in one transaction, and says what became
 * of each row. A repeated edit changes nothing, unless it brings a later answer.
 * An edit that comes after its article's move or deletion, or after it was hidden, is
 * stored as if it had come before.
 * The rows are encoded at once, and written after `turn` resolves.
 */
export async function writeEdits(
  sql: Sql,
  rows: EditRow[],
  turn?: Promise<unknown>,
): Promise<WriteResult[]> {
  const best = new Map<string, EditRow>();
  for (const row of rows) {
    const earlier = best.get(row.meta_id);
    if (!earlier || rank(row) > rank(earlier)) best.set(row.meta_id, row);
  }
  if (best.size === 0) return [];
  const distinct = [...best.values()];
  const { target, data } = encoded(distinct);
  await turn;
  return await asEditWriter(sql, async (tx) => {
    // Only the holder of the lock adds edits, so what is absent now stays absent.
    const held = await readHeldEdits(tx, distinct);
    const stored = new Set(distinct.filter(held.isNew));
    if (stored.size > 0) {
      const changed = await applyLog(tx, [...stored]);
      const asEncoded = distinct.map((row) =>
        stored.has(row) && !changed.has(row.meta_id)
      );
      await copyInto(tx, target, data.bytes(asEncoded));
      if (changed.size > 0) {
        const again = encoded([...changed.values()]);
        await copyInto(tx, again.target, again.data.bytes());
      }
      await countStored(tx, held.position);
    }
    await revealMistaken(
      tx,
      distinct.filter((row) => held.byId.get(row.meta_id)?.comment_hidden),
    );
    const corrected = new Set(
      distinct.filter((row) =>
        rank(row) > rank(held.byId.get(row.meta_id) ?? row)
      ),
    );
    await reviseEdits(tx, [...corrected]);
    return rows.map((row) => {
      if (corrected.delete(row)) return "corrected";
      return stored.delete(row) ? "stored" : "unchanged";
    });
  });
}
