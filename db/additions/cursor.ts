import { LOCKS, type Sql, type Transaction } from "../postgres/connect.ts";
import type { Queryable } from "../postgres/snapshot.ts";
import type { Positions } from "../spikes/pages.ts";

/**
 * Runs `work` as the only judge of additions, in any process. It reads through the transaction that
 * it is given, and writes through `asEditWriter`, so that taggers wait only for its writes.
 */
export function asJudge<T>(
  sql: Sql,
  work: (reads: Transaction) => Promise<T>,
): Promise<T> {
  return sql.begin(async (tx) => {
    await tx`select pg_advisory_xact_lock(${LOCKS.bulletins}), set_config('jit', 'off', true)`;
    return await work(tx);
  }) as Promise<T>;
}

/**
 * Runs `work` on what has changed since it last succeeded. The first call only notes the position,
 * so that an upgraded store's past is left alone.
 */
export async function sinceLastTime(
  sql: Queryable,
  name: "wanted" | "hidden" | "headlines",
  work: (changed: Positions) => Promise<void>,
): Promise<void> {
  const [{ after, upTo }] = await sql<[{ after: number | null; upTo: number }]>`
    select (select position from wm_text_cursor where name = ${name}) as after,
      greatest(0, (select max(seq) from wm_edit), (select max(revised_seq) from wm_edit),
        (select max(seq) from wm_spike), (select max(seq) from wm_addition),
        (select max(seq) from wm_hidden_revision)) as "upTo"`;
  if (after !== null && upTo <= after) return;
  if (after !== null) await work({ after, upTo });
  await sql`
    insert into wm_text_cursor as c values (${name}, ${upTo})
    on conflict (name) do update set position = greatest(c.position, excluded.position)`;
}
