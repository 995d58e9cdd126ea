import type { Sql } from "../postgres/connect.ts";

export interface Gap {
  started_at: Date;
  ended_at: Date;
}

export async function recordGap(sql: Sql, gap: Gap): Promise<void> {
  await sql`
    insert into wm_gap ${sql(gap)}
    on conflict (started_at) do update set ended_at = excluded.ended_at`;
}

/** Removes the gaps that lie within a stretch that has now been read whole. */
export async function removeGaps(
  sql: Sql,
  from: Date,
  to: Date,
): Promise<void> {
  await sql`delete from wm_gap where started_at >= ${from} and ended_at <= ${to}`;
}
