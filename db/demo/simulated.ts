import type { Sql } from "../postgres/connect.ts";

/** Marks a store for good as holding simulated data, whichever command opens it later. */
export async function markSimulated(sql: Sql): Promise<void> {
  await sql`
    insert into wm_store (key, value) values ('simulated', 'true')
    on conflict do nothing`;
}

export async function isSimulated(sql: Sql): Promise<boolean> {
  const rows = await sql`select from wm_store where key = 'simulated'`;
  return rows.length > 0;
}
