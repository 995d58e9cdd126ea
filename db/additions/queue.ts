// Taking wanted revisions to be read, and putting back those that could not be.
import type { Page } from "../../shared/domain/wikis.ts";
import type { Period } from "../../shared/time/time.ts";
import type { Queryable } from "../postgres/snapshot.ts";
import { READING_PRIORITIES, type ReadingPriority } from "./wanted.ts";

export interface WantedRevision extends Page {
  rev_id: number;
  dt: Date;
  /** Zero for a new page, and null when the edit did not say. */
  parent: number | null;
  /** The larger of its size and its parent's, if the edit gave them. */
  bytes: number | null;
  misses: number;
  priority: ReadingPriority;
}

export interface Share {
  priority?: ReadingPriority;
  period?: Period;
  /** Leaves out what was already waiting at this time of the store's clock. */
  since?: Date;
}

function wanted(sql: Queryable, { priority, period, since }: Share) {
  return sql`
    wm_revision r join wm_edit e on e.meta_id = r.meta_id
    where r.state = 'wanted'
      ${
    priority
      ? sql`and r.priority = ${READING_PRIORITIES.indexOf(priority)}`
      : sql``
  }
      ${
    period ? sql`and r.dt >= ${period.from} and r.dt < ${period.to}` : sql``
  }
      ${since ? sql`and r.due_at >= ${since}` : sql``}
      and not exists (
        select from wm_hidden_revision h where (h.wiki, h.rev_id) = (r.wiki, r.rev_id) and h.text_hidden)`;
}

/** The oldest due revisions of the one wiki that is most urgent. English leads, since its headline is preferred. */
export async function readDueRevisions(
  sql: Queryable,
  share: Share,
  limit: number,
): Promise<WantedRevision[]> {
  const rows = await sql<WantedRevision[]>`
    select r.wiki, e.title, r.rev_id, r.dt, r.misses, greatest(e.old_len, e.new_len) as bytes,
      case when e.type = 'new' then 0 else e.rev_old end as parent,
      (${READING_PRIORITIES}::text[])[r.priority + 1] as priority
    from ${wanted(sql, share)} and r.due_at <= now() and r.wiki = (
      select r.wiki from ${wanted(sql, share)} and r.due_at <= now()
      order by r.priority, r.due_at - (r.wiki = 'enwiki')::integer * interval '20 s' limit 1)
    order by r.priority, r.dt, r.rev_id limit ${limit}`;
  return [...rows];
}

export async function countWanted(
  sql: Queryable,
  share: Share = {},
): Promise<number> {
  const [{ count }] = await sql<[{ count: number }]>`
    select count(*) from ${wanted(sql, share)}`;
  return count;
}

/** The pages with wanted revisions, under their present titles and those of the time. */
export async function readWantedPages(
  sql: Queryable,
  period: Period,
): Promise<(Page & { formerTitle: string | null })[]> {
  return await sql<(Page & { formerTitle: string | null })[]>`
    select distinct r.wiki, e.title, e.original_title as "formerTitle" from ${
    wanted(sql, { period })
  }`;
}

export async function readWantedIds(
  sql: Queryable,
  { wiki, title }: Page,
): Promise<number[]> {
  const rows = await sql<{ rev_id: number }[]>`
    select r.rev_id from ${
    wanted(sql, {})
  } and e.wiki = ${wiki} and e.title = ${title}`;
  return rows.map(({ rev_id }) => rev_id);
}

/** Leaves revisions for later. `missed` says that the API did not know them. */
export async function postpone(
  sql: Queryable,
  wiki: string,
  ids: number[],
  { ms, missed }: { ms: number; missed: boolean },
): Promise<void> {
  if (ids.length === 0) return;
  await sql`
    update wm_revision set due_at = now() + ${ms} * interval '1 ms', misses = misses + ${
    Number(missed)
  }
    where wiki = ${wiki} and rev_id = any (${
    ids.map(String)
  }::text[]::bigint[])`;
}

export async function markUnreadable(
  sql: Queryable,
  wiki: string,
  ids: number[],
): Promise<void> {
  if (ids.length === 0) return;
  await sql`
    update wm_revision set state = 'unreadable'
    where wiki = ${wiki} and rev_id = any (${
    ids.map(String)
  }::text[]::bigint[]) and state = 'wanted'`;
}

export async function readClock(sql: Queryable): Promise<Date> {
  const [{ now }] = await sql<[{ now: Date }]>`select now()`;
  return now;
}

/** Makes a period's unread revisions due, the unreadable too, since a file may hold what the API lacked. */
export async function wantAgain(
  sql: Queryable,
  { from, to }: Period,
): Promise<void> {
  await sql`
    update wm_revision set state = 'wanted', due_at = now()
    where state <> 'read' and dt >= ${from} and dt < ${to}`;
}
