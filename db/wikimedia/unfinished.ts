// The items to look at again. See `wikidata_unfinished` and "Young articles" in docs/countries.md.
import type { Finding, Unfinished } from "../../shared/wikidata/findings.ts";
import type { Sql } from "../postgres/connect.ts";

/** The most urgent first. */
export const UNFINISHED_KINDS = [
  "changed",
  "partial",
  "young",
  "unplaced",
] as const;

export interface DueItem {
  qid: string;
  kind: Unfinished | "changed";
  /** No edit that lacks something was stored before this. */
  since: Date;
}

/** A CTE, `locked`, of the rows that the CTE `given` names. Locking them in one order rules out a deadlock. */
function lockedInOrder(sql: Sql) {
  return sql`locked as materialized (
    select * from wikidata_unfinished where qid = any (array(select qid from given)) order by qid for update)`;
}

/** Notes the items that lack something, and makes those that no longer do due at once. */
export async function noteUnfinished(
  sql: Sql,
  findings: Finding[],
): Promise<void> {
  const kinds = new Map(
    findings.flatMap(({ qid, unfinished }) =>
      unfinished === undefined ? [] : [[qid, unfinished]]
    ),
  );
  if (kinds.size === 0) return;
  await sql`
    with given as (
      select key collate "C" as qid, value as kind
      from jsonb_each_text(${sql.json(Object.fromEntries(kinds))})
    ), ${lockedInOrder(sql)}, settled as (
      update wikidata_unfinished set kind = 'changed', due_at = now()
      where qid = any (array(select qid from given join locked using (qid) where given.kind is null))
    )
    insert into wikidata_unfinished as old (qid, kind, due_at)
    select qid, kind, now() + case kind
      when 'partial' then interval '5 seconds'
      when 'young' then interval '1 minute'
      else interval '30 minutes' end
    -- Counting them takes every lock before the first row is written.
    from given where kind is not null and (select count(*) from locked) >= 0 order by qid
    on conflict (qid) do update
    set noted_at = now(), due_at = least(old.due_at, excluded.due_at),
      kind = case when excluded.kind = 'unplaced' or old.kind = 'young' then old.kind else excluded.kind end`;
}

/** Takes items that are due. Unless they are rescheduled, they are due again in five minutes. */
export function claimDueItems(
  sql: Sql,
  kinds: readonly DueItem["kind"][],
  limit: number,
): Promise<DueItem[]> {
  return sql<DueItem[]>`
    update wikidata_unfinished set due_at = now() + interval '5 minutes'
    where qid = any (array(
      select due.qid from unnest(${kinds}::text[]) with ordinality as k (kind, place),
        lateral (
          select qid from wikidata_unfinished where kind = k.kind and due_at <= now()
          order by due_at limit ${limit} for update skip locked
        ) due
      order by place limit ${limit}))
    returning qid, kind, first_noted_at - interval '1 hour' as since`;
}

/**
 * Sets when each item is next looked at: ever more seldom, and for no longer than a day after its
 * last edit. One that is settled gets a last look after ten minutes, for edits that were still on
 * their way to the store.
 */
export async function rescheduleItems(
  sql: Sql,
  items: { qid: string; settled: boolean }[],
): Promise<void> {
  if (items.length === 0) return;
  await sql`
    with given as (
      select * from jsonb_to_recordset(${
    sql.json(items)
  }) as given (qid text collate "C", settled boolean)
    ), ${lockedInOrder(sql)}, seen as (
      select qid, settled, now() - noted_at as age,
        now() - noted_at >= case when settled then interval '10 minutes' else interval '1 day' end as over
      from given join locked using (qid)
    ), finished as (
      delete from wikidata_unfinished where qid in (select qid from seen where over)
    )
    update wikidata_unfinished u
    set kind = case when settled then 'partial' when kind = 'young' then kind else 'unplaced' end,
      due_at = least(noted_at + interval '1 day', case
        when settled then noted_at + interval '10 minutes'
        when kind = 'young' then now() + greatest(interval '1 minute', age / 2)
        else now() + greatest(interval '30 minutes', age * 6) end)
    from seen where u.qid = seen.qid and not over`;
}

/** Forgets items that there was never time for, as can happen at ten requests a minute. */
export async function pruneUnfinished(sql: Sql): Promise<void> {
  await sql`
    delete from wikidata_unfinished
    where noted_at < now() - case kind when 'unplaced' then interval '2 days' else interval '14 days' end`;
}
