import type { Sql, Transaction } from "../postgres/connect.ts";
import { asEditWriter } from "../edits/writes.ts";
import type { Queryable } from "../postgres/snapshot.ts";
import { DETECTED_COLUMNS, type DetectedSpike, type Pace } from "./reads.ts";

/** A row of `wm_spike` as the detector writes it. */
export type SpikeRow = DetectedSpike & {
  pace: Pace;
  subject: string;
  quiet_at: Date;
};

export type StoredSpike = SpikeRow & {
  /** Retention has removed edits that it rests on, so it cannot be judged again. */
  settled: boolean;
};

export interface SpikeChanges {
  /** `story_id` counts only for a new alert, which is otherwise its own story. */
  saved: (SpikeRow & { isNew?: boolean; story_id?: string })[];
  withdrawn: { id: string; replaced_by: string | null }[];
}

export type DetectorName = "pages" | "regions" | "stories";

interface Cursor {
  detector: DetectorName;
  position: number;
  reached: Date | null;
}

const WRITTEN = [...DETECTED_COLUMNS, "pace", "subject", "quiet_at"];
/** Read from the alert's item under the writer's lock, so that a hook's filter is right at once. */
const MARKS = ["symbols", "symbol_links", "category"];
const SUDDEN: Pick<SpikeRow, "pace"> = { pace: "sudden" };

/** The alerts on some subjects, or else on all regions, that overlap a period. */
export async function readStoredSpikes(
  sql: Queryable,
  subjects: string[] | "regions",
  { from, to }: { from: number; to: number },
): Promise<StoredSpike[]> {
  const rows = await sql<StoredSpike[]>`
    select ${sql(WRITTEN)},
      started_at < (select min(dt) - interval '5 minutes' from wm_edit)
        or started_at::date in (select day from wm_expired_day) as settled
    from wm_spike
    where ${
    subjects === "regions"
      ? sql`kind = 'region'`
      : sql`subject = any (${subjects}::text[])`
  }
      and quiet_at >= ${new Date(from)} and started_at <= ${new Date(to)}
    order by raised_seq`;
  return [...rows];
}

export async function readCursor(
  sql: Queryable,
  detector: DetectorName,
): Promise<Cursor> {
  const [row] = await sql<Cursor[]>`
    select detector, position, reached from wm_spike_cursor where detector = ${detector}`;
  return row ?? { detector, position: 0, reached: null };
}

export interface Frontier {
  /** The last change to an edit or to the log. */
  position: number;
  /** The time of the newest edit, and of the newest that is not dated in the future. */
  newest: Date | null;
  newestPast: Date | null;
}

export async function readFrontier(sql: Queryable): Promise<Frontier> {
  const [row] = await sql<[Frontier]>`
    select greatest(0, (select max(seq) from wm_edit), (select max(revised_seq) from wm_edit),
        (select max(seq) from wm_log_event)) as position,
      (select max(dt) from wm_edit) as newest,
      (select max(dt) from wm_edit where dt < now() + interval '5 minutes') as "newestPast"`;
  return row;
}

export async function readOpenSpikes(
  sql: Queryable,
  detector: DetectorName,
): Promise<Pick<SpikeRow, "id" | "quiet_at">[]> {
  return await sql<Pick<SpikeRow, "id" | "quiet_at">[]>`
    select id, quiet_at from wm_spike
    where ended_at is null and (kind = 'region') = ${
    detector === "regions"
  } order by quiet_at, id`;
}

async function apply(tx: Transaction, { saved, withdrawn }: SpikeChanges) {
  for (const { id, replaced_by } of withdrawn) {
    await tx`
      with gone as (delete from wm_spike where id = ${id} returning *)
      insert into wm_spike_withdrawn (id, replaced_by, country_codes, topics, story_id, seq)
      select id, ${replaced_by}, country_codes, topics, story_id, nextval('wm_change_seq') from gone`;
  }
  if (saved.length === 0) return;
  await tx`delete from wm_spike_withdrawn where id = any (${
    saved.map((s) => s.id)
  })`;
  await tx.unsafe(
    `insert into wm_spike (${WRITTEN}, ${MARKS}, story_id, raised_seq, seq)
    select ${WRITTEN}, ${
      MARKS.map((column) => `marks.${column}`)
    }, coalesce(story_id, id), next, next from (
      select *, nextval('wm_change_seq') as next
      from json_populate_recordset(null::wm_spike, $1::text::json)
    ) as incoming, wm_item_marks(page_qid) as marks
    on conflict (id) do update set seq = excluded.seq,
      ${
      [...WRITTEN, ...MARKS].map((column) => `${column} = excluded.${column}`)
    }`,
    [JSON.stringify(saved.map((alert) => ({ ...SUDDEN, ...alert })))],
  );
}

/** Writes alerts, ends those named and moves the cursor, all or nothing. */
export async function writeSpikes(
  sql: Sql,
  changes: SpikeChanges,
  { ended = [], cursor }: { ended?: string[]; cursor?: Cursor } = {},
): Promise<void> {
  const advance = async (tx: Queryable) => {
    if (!cursor) return;
    await tx`
      insert into wm_spike_cursor ${tx(cursor)} on conflict (detector)
      do update set position = excluded.position, reached = excluded.reached`;
  };
  // Most rounds find nothing, and then need not make the taggers wait.
  if (changes.saved.length + changes.withdrawn.length + ended.length === 0) {
    return await advance(sql);
  }
  await asEditWriter(sql, async (tx) => {
    await tx`
      update wm_spike set ended_at = quiet_at, seq = nextval('wm_change_seq')
      where id = any (${ended}::text[])`;
    await apply(tx, changes);
    await advance(tx);
  });
}

/**
 * Runs `work` unless another process holds `lock`, and says whether it did.
 * `work` gets a transaction for its reads, in which each statement sees the latest commits.
 */
export function tryRound(
  sql: Sql,
  lock: number,
  work: (reads: Transaction) => Promise<void>,
): Promise<boolean> {
  return sql.begin(async (tx) => {
    // A freshly loaded table has no statistics, and every read here has an index made for it.
    const [row] = await tx`
      select pg_try_advisory_xact_lock(${lock}) as won, set_config('jit', 'off', true),
        set_config('enable_seqscan', 'off', true), set_config('enable_bitmapscan', 'off', true),
        set_config('work_mem', '32MB', true)`;
    if (row?.won) await work(tx);
    return Boolean(row?.won);
  }) as Promise<boolean>;
}
