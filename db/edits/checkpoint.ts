import type { Sql } from "../postgres/connect.ts";

const STREAM = "recentchange";

/** Where to resume the stream; null in a store that has never read it. */
export async function loadCheckpoint(sql: Sql): Promise<Date | null> {
  const [row] = await sql<{ position: Date }[]>`
    select position from wm_checkpoint where name = ${STREAM}`;
  return row?.position ?? null;
}

export async function saveCheckpoint(sql: Sql, position: Date): Promise<void> {
  await sql`
    insert into wm_checkpoint (name, position) values (${STREAM}, ${position})
    on conflict (name) do update set position = excluded.position`;
}
