import { type ItemMarks, NO_MARKS } from "../../shared/domain/companies.ts";
import { asEditWriter } from "../edits/writes.ts";
import type { Sql, Transaction } from "../postgres/connect.ts";

/**
 * The `symbols`, `symbol_links` and `category` of items, as a function that gives empty marks for
 * null or an unknown item. Inside a query, join `lateral wm_item_marks(page_qid)` instead.
 * Call it inside `asEditWriter`, so that a link that arrives meanwhile is not missed.
 */
export async function readItemMarks(
  sql: Sql | Transaction,
  qids: (string | null)[],
): Promise<(qid: string | null) => ItemMarks> {
  const asked = [...new Set(qids.filter((qid) => qid !== null))];
  const rows = asked.length === 0
    ? []
    : await sql<(ItemMarks & { qid: string })[]>`
    select qid, m.* from unnest(${asked}::text[]) as qid, wm_item_marks(qid) m`;
  const marks = new Map(rows.map(({ qid, ...rest }) => [qid, rest]));
  return (qid) => marks.get(qid ?? "") ?? NO_MARKS;
}

/**
 * The rows whose marks differ from their item's. After a week a row only gains symbols, so that an
 * old alert stays with the company that it touched then.
 */
function outdated(table: "wm_spike" | "wm_bulletin", time: string): string {
  return `select t.id, m.* from ${table} t, wm_item_marks(t.page_qid) m
    where t.page_qid in (select jsonb_array_elements_text($1::text::jsonb))
      and (t.symbols, t.symbol_links, t.category) is distinct from (m.symbols, m.symbol_links, m.category)
      and (t.${time} > now() - interval '7 days' or m.symbols @> t.symbols)`;
}

const MARKED = [["wm_spike", "quiet_at"], ["wm_bulletin", "dt"]] as const;

/** Brings the marks of these items' alerts and bulletins up to date. Subscribers hear of recent ones. */
export async function refreshMarks(sql: Sql, qids: string[]): Promise<void> {
  if (qids.length === 0) return;
  const items = [JSON.stringify(qids)];
  for (const [table, time] of MARKED) {
    const query = outdated(table, time);
    if ((await sql.unsafe(`${query} limit 1`, items)).length === 0) continue;
    await asEditWriter(sql, (tx) =>
      tx.unsafe(
        `update ${table} t
        set symbols = m.symbols, symbol_links = m.symbol_links, category = m.category,
          seq = case when t.${time} > now() - interval '1 day' then nextval('wm_change_seq') else t.seq end
        from (${query}) m where t.id = m.id`,
        items,
      ));
  }
}

interface Unchecked {
  qids: string[];
  /** For `markChecked`; null when nothing has changed. */
  position: number | null;
  more: boolean;
}

/** The items of the alerts and bulletins that changed after the last `markChecked`. */
export async function uncheckedItems(
  sql: Sql,
  limit: number,
): Promise<Unchecked> {
  const [row] = await sql<[Unchecked]>`
    with checked as (
      select coalesce((select value::bigint from wm_store where key = 'links_checked'), 0) as seq
    )
    select coalesce(array_agg(distinct page_qid) filter (where page_qid is not null), '{}') as qids,
      max(seq) as position, count(*) = ${limit} as more
    from (
      (select page_qid, seq from wm_spike where seq > (table checked) order by seq limit ${limit})
      union all
      (select page_qid, seq from wm_bulletin where seq > (table checked) order by seq limit ${limit})
      order by seq limit ${limit}
    ) changed`;
  return row;
}

export async function markChecked(sql: Sql, position: number): Promise<void> {
  await sql`
    insert into wm_store as old (key, value) values ('links_checked', to_jsonb(${position}::bigint))
    on conflict (key) do update set value = greatest(old.value, excluded.value)`;
}
