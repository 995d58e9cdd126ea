import { LOCKS, type Sql, type Transaction } from "./connect.ts";
import { asDayKeeper, noteChangedDays } from "./editor_counts.ts";

export interface Expiry {
  day: string;
  edits: number;
}

/**
 * Applies `remove` to the oldest day that ended, and was last added to, before `cutoff`.
 * The second condition is what keeps a fresh replay of old edits.
 */
function expireOneDay(
  sql: Sql,
  what: "edits" | "raw",
  cutoff: Date,
  remove: (tx: Transaction, day: string) => Promise<number>,
): Promise<Expiry | null> {
  const due = async (tx: Transaction) => {
    const [row] = await tx<{ day: string }[]>`
      select day from wm_edit_day
      where day + 1 <= ${cutoff}::timestamptz and last_stored_at < ${cutoff} and stale_from is null
        and not (raw_removed and ${what === "raw"})
      order by day limit 1`;
    return row?.day;
  };
  return asDayKeeper(sql, async (tx) => {
    if (!await due(tx)) return null;
    // Asked again with the writers held off, since one may have just added to that day.
    await tx`select pg_advisory_xact_lock(${LOCKS.editWriter})`;
    await noteChangedDays(tx);
    const day = await due(tx);
    return day ? { day, edits: await remove(tx, day) } : null;
  });
}

/** Removes one day's edits and minute counts, keeping its rollups. Null when none is due. */
export function expireEdits(sql: Sql, cutoff: Date): Promise<Expiry | null> {
  return expireOneDay(sql, "edits", cutoff, async (tx, day) => {
    await tx`
      delete from wm_minute
      where topic = any (array(select distinct topic from wm_day where day = ${day}))
        and minute >= ${day}::date and minute < ${day}::date + 1`;
    await tx`delete from wm_edit_day where day = ${day}`;
    await tx`insert into wm_expired_day values (${day}) on conflict do nothing`;
    const { count } =
      await tx`delete from wm_edit where dt >= ${day}::date and dt < ${day}::date + 1`;
    return count;
  });
}

/** Empties `raw` in one day's edits. Null when none is due. */
export function expireRawEvents(
  sql: Sql,
  cutoff: Date,
): Promise<Expiry | null> {
  return expireOneDay(sql, "raw", cutoff, async (tx, day) => {
    await tx`update wm_edit_day set raw_removed = true where day = ${day}`;
    const { count } = await tx`
      update wm_edit set raw = null
      where dt >= ${day}::date and dt < ${day}::date + 1 and raw is not null`;
    return count;
  });
}

/** Drops cached answers long past their use. */
export async function pruneLookupCache(sql: Sql): Promise<void> {
  await sql`delete from wikidata_page where checked_at < now() - interval '30 days'`;
  await sql`delete from wikidata_item where checked_at < now() - interval '31 days'`;
}
