// What is left to fetch of the followed companies' past.
import type { Queryable } from "../postgres/snapshot.ts";

/** A row of `wm_company_history`. */
export interface History {
  qid: string;
  wiki: string | null;
  title: string | null;
  view_titles: string[];
  views_to: string | null;
  edits_to: string | null;
  progress: number;
  linked_at: Date | null;
  due_at: Date;
  failures: number;
  problem: string | null;
}

/** Gives each followed company a history to fetch. That of one no longer followed is kept, and rests. */
export async function openHistories(sql: Queryable): Promise<void> {
  await sql`
    insert into wm_company_history (qid)
    select qid from wm_watched_company except select qid from wm_company_history
    on conflict do nothing`;
}

/**
 * The followed companies that are due. Those whose links are unknown come first, since bulletins
 * wait on links; then first fetches, the last followed first; then the daily upkeep.
 */
export async function readDueHistories(
  sql: Queryable,
  now: Date,
): Promise<(History & { symbol: string })[]> {
  return [
    ...await sql<(History & { symbol: string })[]>`
      select h.*, w.symbol from wm_company_history h
      join (select qid, min(symbol) as symbol, max(added_at) as added_at
        from wm_watched_company group by qid) w using (qid)
      where due_at <= ${now}
      order by linked_at is not null, progress = 1, failures, added_at desc, qid`,
  ];
}

export async function readHistory(
  sql: Queryable,
  qid: string,
): Promise<History | null> {
  const [row] = await sql<History[]>`
    select * from wm_company_history where qid = ${qid}`;
  return row ?? null;
}

export async function saveHistory(
  sql: Queryable,
  qid: string,
  change: Partial<History>,
): Promise<void> {
  await sql`update wm_company_history set ${sql(change)} where qid = ${qid}`;
}

/** The followed companies whose last fetch failed. */
export async function readFailedHistories(
  sql: Queryable,
): Promise<{ symbol: string; problem: string }[]> {
  return [
    ...await sql<{ symbol: string; problem: string }[]>`
      select min(symbol) as symbol, problem
      from wm_company_history join wm_watched_company using (qid)
      where problem is not null group by qid, problem order by 1`,
  ];
}

type Progress = Pick<History, "qid" | "progress" | "views_to" | "problem">;

/** How far each followed company is, by its item. */
export async function readProgress(
  sql: Queryable,
): Promise<Map<string, Progress>> {
  const rows = await sql<Progress[]>`
    select qid, coalesce(progress, 0) as progress, views_to, problem
    from wm_watched_company left join wm_company_history using (qid)`;
  return new Map(rows.map((row) => [row.qid, row]));
}
