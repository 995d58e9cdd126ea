import type { Queryable } from "../postgres/snapshot.ts";

export const DEFAULT_LIST = "default";

export const WATCH_KINDS = [
  "symbol",
  "item",
  "article",
  "country",
  "region",
  "topic",
] as const;

/** One thing on a list. */
export interface Watched {
  kind: typeof WATCH_KINDS[number];
  /** A Yahoo symbol, an item's id, `wiki:title`, a country's code, a region or a topic's key. */
  value: string;
  label: string | null;
  /** Set for an item, and for a symbol once its company is known. */
  page_qid: string | null;
  /** Set for an article, which is followed in this language alone. */
  wiki: string | null;
  title: string | null;
}

export interface WatchRow extends Watched {
  list: string;
  added_at: Date;
}

/** The entries of one list, or of all. */
export async function readWatched(
  sql: Queryable,
  list?: string,
): Promise<WatchRow[]> {
  return [
    ...await sql<WatchRow[]>`
      select list, kind, value, label, page_qid, wiki, title, added_at from wm_watch
      ${list === undefined ? sql`` : sql`where list = ${list}`}
      order by list, array_position(${WATCH_KINDS}::text[], kind), value`,
  ];
}

export async function listNames(sql: Queryable): Promise<string[]> {
  const rows = await sql<{ list: string }[]>`
    select distinct list from wm_watch order by list`;
  return rows.map(({ list }) => list);
}

/** Changes whenever an entry is added or removed. */
export async function listsVersion(sql: Queryable): Promise<string> {
  const [row] = await sql<[{ version: string }]>`
    select concat(count(*), ' ', max(added_at)) as version from wm_watch`;
  return row.version;
}

type Entry = Pick<Watched, "kind" | "value"> & Partial<Watched>;

/** Adds entries, all or none. One that is already there keeps whatever the new one does not know. */
export async function saveWatched(
  sql: Queryable,
  list: string,
  entries: Entry | Entry[],
): Promise<void> {
  await sql`
    insert into wm_watch as old (list, kind, value, label, page_qid, wiki, title)
    select distinct on (kind, value) ${list}, kind, value, label, page_qid, wiki, title
    from json_populate_recordset(null::wm_watch, ${
    JSON.stringify([entries].flat())
  }::text::json)
    on conflict (list, kind, value) do update
    set label = coalesce(excluded.label, old.label),
      page_qid = coalesce(excluded.page_qid, old.page_qid)`;
}

/** The symbols and items that were added without a check. */
export async function readUnchecked(sql: Queryable): Promise<WatchRow[]> {
  return [
    ...await sql<WatchRow[]>`
      select * from wm_watch where kind in ('symbol', 'item') and label is null`,
  ];
}

/** Notes what an unchecked entry turned out to be. One that was removed meanwhile stays removed. */
export async function saveChecked(
  sql: Queryable,
  { kind, value }: Entry,
  { label, page_qid }: Pick<Watched, "label" | "page_qid">,
): Promise<void> {
  await sql`
    update wm_watch set label = ${label}, page_qid = ${page_qid}
    where kind = ${kind} and value = ${value}`;
}

export async function deleteWatched(
  sql: Queryable,
  { list, kind, value }: Pick<WatchRow, "list" | "kind" | "value">,
): Promise<void> {
  await sql`
    delete from wm_watch where list = ${list} and kind = ${kind} and value = ${value}`;
}
