import { LOCKS, type Sql, type Transaction } from "../postgres/connect.ts";
import { copyRows, inLongTransaction } from "./copy.ts";

/** An article or a redirect, at its latest revision. */
export interface PageRow {
  wiki: string;
  page_id: number;
  title: string;
  redirect_to: string | null;
  last_edit: Date;
  revision: number;
  /** Distinct titles; null when the dump has no text. */
  links: string[] | null;
}

/** What a file's name says of it. */
export interface DumpEdition {
  date?: Date;
  firstPage?: number;
  lastPage?: number;
}

export interface PagesStored {
  /** New or changed. */
  stored: number;
  /** Gone from the wiki since an older dump. */
  removed: number;
}

/**
 * Forces hash joins. The planner has no statistics for a wiki just imported, and a hash join copes
 * with any size by spilling to disk.
 */
async function joinByHashing(tx: Transaction): Promise<void> {
  await tx`select set_config('enable_nestloop', 'off', true), set_config('enable_mergejoin', 'off', true)`;
}

async function mergeWiki(
  tx: Transaction,
  wiki: string,
  dumpedAt: Date,
  { date: named, firstPage = 0, lastPage = Number.MAX_SAFE_INTEGER }:
    DumpEdition,
): Promise<PagesStored> {
  await tx`select pg_advisory_xact_lock(${LOCKS.dumpPages}, hashtext(${wiki}))`;
  const date = named ?? null;
  const inFile =
    tx`exists (select from incoming i where i.wiki = p.wiki and i.page_id = p.page_id)`;
  const isOlder = tx`
    p.wiki = ${wiki} and p.page_id between ${firstPage} and ${lastPage} and p.dumped_at < ${dumpedAt}`;
  // Is this file a newer or an older dump than the stored one, or another part of the same? Two
  // dumps share most pages, and differ in a revision or a date; parts of one dump do not, even if
  // they overlap. A dump may hold edits made until the next one starts, 19 days after its date.
  const [file] = await tx<{ supersedes: boolean; outdated: boolean }[]>`
    select
      2 * count(*) filter (where ${isOlder}) > (select count(*) from wm_dump_page p where ${isOlder})
        and bool_or(p.revision < i.revision or p.dumped_at < ${date}::timestamptz) as supersedes,
      2 * count(*) filter (where p.dumped_at > ${dumpedAt}) >
        (select count(distinct page_id) from incoming where wiki = ${wiki})
        and bool_or(p.revision > i.revision or p.dumped_at > ${date}::timestamptz + interval '18 days') as outdated
    from wm_dump_page p
    join (select page_id, max(revision) as revision from incoming where wiki = ${wiki} group by page_id) i
      using (page_id)
    where p.wiki = ${wiki}`;
  if (file?.outdated) {
    await tx`
      delete from incoming i where wiki = ${wiki}
        and not exists (select from wm_dump_page p where p.wiki = i.wiki and p.page_id = i.page_id)`;
  }
  const removed = file?.supersedes
    ? (await tx`delete from wm_dump_page p where ${isOlder} and not ${inFile}`)
      .count
    : 0;
  const { count: stored } = await tx`
    insert into wm_dump_page as p
    select distinct on (page_id) *, ${dumpedAt}::timestamptz from incoming where wiki = ${wiki}
    order by page_id, last_edit desc, revision desc
    on conflict (wiki, page_id) do update
    set title = excluded.title, redirect_to = excluded.redirect_to, last_edit = excluded.last_edit,
      revision = excluded.revision, links = coalesce(excluded.links, p.links), dumped_at = excluded.dumped_at
    where (excluded.last_edit, excluded.revision, excluded.dumped_at) > (p.last_edit, p.revision, p.dumped_at)
      or excluded.revision = p.revision and excluded.links is distinct from p.links and excluded.links is not null`;
  if (stored + removed > 0) await tx`insert into wm_uncounted values (${wiki})`;
  return { stored, removed };
}

/** Stores the pages of one file, wholly or not at all. `countLinks` must follow the last file. */
export function storePages(
  sql: Sql,
  batches: AsyncIterable<PageRow[]> | Iterable<PageRow[]>,
  edition: DumpEdition = {},
): Promise<PagesStored> {
  return inLongTransaction(sql, async (tx) => {
    await tx`
      create temporary table incoming (like wm_dump_page including storage)
      with (toast_tuple_target = 8160) on commit drop`;
    await tx`alter table incoming drop dumped_at`;
    await copyRows(tx, "incoming", batches, (page) => [
      page.wiki,
      page.page_id,
      page.title,
      page.redirect_to,
      page.last_edit.toISOString(),
      page.revision,
      page.links?.join("|") ?? null,
    ]);
    await tx`analyze incoming (wiki, page_id)`;
    await joinByHashing(tx);
    const wikis = await tx<{ wiki: string; dumped_at: Date }[]>`
      select wiki, greatest(max(last_edit), ${
      edition.date ?? null
    }::timestamptz) as dumped_at
      from incoming group by wiki order by wiki`;
    const total = { stored: 0, removed: 0 };
    for (const { wiki, dumped_at } of wikis) {
      const { stored, removed } = await mergeWiki(tx, wiki, dumped_at, edition);
      total.stored += stored;
      total.removed += removed;
    }
    return total;
  });
}

async function recount(tx: Transaction, wiki: string): Promise<void> {
  await tx`select pg_advisory_xact_lock(${LOCKS.linkCount}, hashtext(${wiki}))`;
  const { count } = await tx`delete from wm_uncounted where wiki = ${wiki}`;
  if (count === 0) return;
  await tx`delete from wm_article where wiki = ${wiki}`;
  await joinByHashing(tx);
  await tx`
    with named as materialized (
      -- Until all parts of a newer dump are in, a title may belong to two pages.
      select distinct on (title) page_id, title, redirect_to, last_edit
      from wm_dump_page where wiki = ${wiki} order by title, dumped_at desc, page_id desc
    ), leads as (
      select title, page_id as target from named where redirect_to is null
      union all
      select redirect.title, article.page_id
      from named redirect join named article on article.title = redirect.redirect_to
      where article.redirect_to is null
    ), pairs as (
      select distinct source.page_id, leads.target
      from wm_dump_page source cross join string_to_table(source.links, '|') link
      join leads on leads.title = link
      where source.wiki = ${wiki} and source.redirect_to is null and leads.target <> source.page_id
    )
    insert into wm_article
    select ${wiki}, title, last_edit, coalesce(links, 0)
    from named left join (select target, count(*) as links from pairs group by target) counted on target = page_id
    where redirect_to is null`;
}

/** Brings `wm_article` up to date with the pages stored by any machine. Does nothing when it is. */
export async function countLinks(sql: Sql): Promise<void> {
  const wikis = await sql<
    { wiki: string }[]
  >`select distinct wiki from wm_uncounted`;
  if (wikis.length === 0) return;
  await sql`analyze wm_dump_page (wiki, page_id, title, redirect_to)`;
  for (const { wiki } of wikis) {
    await inLongTransaction(sql, (tx) => recount(tx, wiki));
  }
  await sql`analyze wm_article`;
}
