import type { Edit } from "../shared/edit.ts";
import { LOOKUP_STATES, type Placement } from "../shared/placement.ts";
import { LOCKS, type Sql, type Transaction } from "./connect.ts";
import {
  APPLY_COUNTS,
  COUNTED,
  deleteEmptied,
  SELECT_EMPTIED,
} from "./edit_counts.ts";
import { withoutTwins } from "./revision_twins.ts";

/** A row of `wm_edit` as the tagger writes it. */
export type EditRow = Edit & Omit<Placement, "page_facts"> & {
  topics: string[];
  /** One for each topic. */
  topic_reasons?: string[] | null;
  raw: unknown;
};

export type WriteResult = "stored" | "corrected" | "unchanged";

/** The columns that say where an article belongs. */
export const PLACE_COLUMNS = [
  "page_qid",
  "page_country_qid",
  "page_country_code",
  "page_country_codes",
  "geo_method",
  "geo_confidence",
  "page_lat",
  "page_lon",
  "page_geohash",
] as const satisfies (keyof EditRow)[];

/** The columns that a later answer from Wikidata may change. */
const REVISABLE = [
  "lookup",
  ...PLACE_COLUMNS,
  "topics",
  "topic_reasons",
] as const satisfies (keyof EditRow)[];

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

async function insertNew(
  tx: Transaction,
  rows: EditRow[],
): Promise<Set<string>> {
  const columns = Object.keys(rows[0] ?? {}).join(", ");
  const stored = await tx.unsafe<{ meta_id: string }[]>(
    `with changed as (
      insert into wm_edit (${columns}) select ${columns} from ${INCOMING}
      on conflict (meta_id) do nothing
      returning meta_id, ${COUNTED}, 1 as sign
    ), ${APPLY_COUNTS}
    select meta_id from changed`,
    [JSON.stringify(await withoutTwins(tx, rows))],
    { prepare: true },
  );
  return new Set(stored.map((row) => row.meta_id));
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
      set ${REVISABLE.map((column) => `${column} = i.${column}`).join(", ")},
        raw = case when i.raw is not null then coalesce(e.raw, i.raw) end,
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

/** Those of `rows` that know more than the stored row of the same id. */
async function improvements(
  tx: Transaction,
  rows: EditRow[],
): Promise<EditRow[]> {
  const answered = rows.filter((row) => row.lookup !== "pending");
  if (answered.length === 0) return [];
  const unsettled = await tx<Pick<EditRow, "meta_id" | "lookup">[]>`
    select meta_id, lookup from wm_edit
    where meta_id = any (${
    answered.map((row) => row.meta_id)
  }) and lookup <> 'done'`;
  const ranks = new Map(unsettled.map((row) => [row.meta_id, rank(row)]));
  return answered.filter((row) =>
    rank(row) > (ranks.get(row.meta_id) ?? Infinity)
  );
}

/**
 * Stores edits and their counts in one transaction, and says what became
 * of each row. A repeated edit changes nothing, unless it brings a later answer.
 */
export async function writeEdits(
  sql: Sql,
  rows: EditRow[],
): Promise<WriteResult[]> {
  const best = new Map<string, EditRow>();
  for (const row of rows) {
    const earlier = best.get(row.meta_id);
    if (!earlier || rank(row) > rank(earlier)) best.set(row.meta_id, row);
  }
  if (best.size === 0) return [];
  const distinct = [...best.values()];
  return await asEditWriter(sql, async (tx) => {
    const stored = await insertNew(tx, distinct);
    const repeats = distinct.filter((row) => !stored.has(row.meta_id));
    const corrected = new Set(await improvements(tx, repeats));
    await reviseEdits(tx, [...corrected]);
    return rows.map((row) => {
      if (corrected.delete(row)) return "corrected";
      const isNew = best.get(row.meta_id) === row && stored.delete(row.meta_id);
      return isNew ? "stored" : "unchanged";
    });
  });
}
