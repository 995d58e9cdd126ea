import type { Edit } from "../shared/edit.ts";
import { LOOKUP_STATES, type Placement } from "../shared/placement.ts";
import { LOCKS, type Sql, type Transaction } from "./connect.ts";

/** A row of `wm_edit` as the tagger writes it. */
export type EditRow = Edit & Omit<Placement, "page_facts"> & {
  topics: string[];
  raw: unknown;
};

export type WriteResult = "stored" | "corrected" | "unchanged";

/** The columns that a later answer from Wikidata may change. */
const REVISABLE = [
  "lookup",
  "page_qid",
  "page_country_qid",
  "page_country_code",
  "page_country_codes",
  "geo_method",
  "geo_confidence",
  "page_lat",
  "page_lon",
  "page_geohash",
  "topics",
] as const satisfies (keyof EditRow)[];

const COUNTED = "dt, bot, added, removed, page_country_codes, topics";

/** SQL that applies the CTE `changed` (the counted columns and `sign`) to `wm_minute`. */
const APPLY_COUNTS = `
  insert into wm_minute as m
    (minute, country_code, topic, edits, human_edits, bytes_added, bytes_removed)
  select date_trunc('minute', dt), country, topic, sum(sign),
    sum(case when bot then 0 else sign end),
    sum(sign * added::bigint), sum(sign * removed::bigint)
  from changed,
    unnest(page_country_codes || '{*}') as country,
    unnest(topics || '{all}') as topic
  group by 1, 2, 3
  on conflict (country_code, topic, minute) do update set
    edits = m.edits + excluded.edits,
    human_edits = m.human_edits + excluded.human_edits,
    bytes_added = m.bytes_added + excluded.bytes_added,
    bytes_removed = m.bytes_removed + excluded.bytes_removed`;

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
    ), counted as (${APPLY_COUNTS})
    select meta_id from changed`,
    [JSON.stringify(rows)],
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
  const emptied = await tx.unsafe(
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
    ), counted as (${APPLY_COUNTS} returning m.*)
    select minute, country_code, topic from counted where edits = 0`,
    [JSON.stringify(rows)],
  );
  if (emptied.length === 0) return;
  await tx.unsafe(
    `delete from wm_minute m
    using json_populate_recordset(null::wm_minute, $1::text::json) z
    where (m.country_code, m.topic, m.minute) = (z.country_code, z.topic, z.minute)`,
    [JSON.stringify(emptied)],
  );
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
 * Stores edits and their minute counts in one transaction, and says what became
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
