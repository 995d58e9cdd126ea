import { DAY } from "../../shared/time/time.ts";
import type { Sql } from "../postgres/connect.ts";
import type { Queryable } from "../postgres/snapshot.ts";

export interface StaleArticle {
  title: string;
  last_edit: Date;
  incoming_links: number;
}

export const STALE_COLUMNS = ["title", "last_edit", "incoming_links"];

export interface StaleQuery {
  wiki: string;
  /** Last edited before this; by default a year ago. */
  before?: Date;
  /** Part of a title, in any case. */
  search?: string;
  /** Looks only among this many of the wiki's most linked articles. */
  among?: number;
  /** The last row of the page before. */
  after?: Pick<StaleArticle, "title" | "incoming_links">;
  limit: number;
}

/** A pattern that ignores case in every script, which `ilike` does only in some locales. */
function inAnyCase(text: string): string {
  return [...text].map((letter) => {
    const cases = new Set([letter, letter.toLowerCase(), letter.toUpperCase()]);
    return `(?:${
      [...cases].map((form) => form.replace(/[!-/:-@[-`{-~]/, "\\$&")).join("|")
    })`;
  }).join("");
}

/** SQL for whether `title` has some text in it, in any case. */
export function titleHas(sql: Queryable, search: string) {
  const text = search.replaceAll("_", " ").trim().normalize();
  // A regular expression takes twice as long.
  return /^[ -~]*$/.test(text)
    ? sql`lower(title collate "C") like ${`%${
      text.toLowerCase().replace(/[%\\]/g, "\\$&")
    }%`}`
    : sql`title ~ ${inAnyCase(text)}`;
}

/** Articles long unedited, most linked first. One with a stored edit newer than its dump is left out. */
export async function readStale(
  sql: Sql,
  {
    wiki,
    before = new Date(Date.now() - 365 * DAY),
    search,
    among,
    after,
    limit,
  }: StaleQuery,
): Promise<StaleArticle[]> {
  const articles = among
    ? sql`(select * from wm_article where wiki = ${wiki} order by incoming_links desc, title limit ${among})`
    : sql`wm_article`;
  return await sql<StaleArticle[]>`
    select title, last_edit, incoming_links from ${articles} a
    where wiki = ${wiki} and last_edit < ${before}
      ${search ? sql`and ${titleHas(sql, search)}` : sql``}
      ${
    after
      ? sql`and incoming_links <= ${after.incoming_links} and (incoming_links < ${after.incoming_links} or title > ${after.title})`
      : sql``
  }
      and not exists (
        select from wm_edit e
        where e.wiki = ${wiki} and e.title = a.title collate "default" and e.dt > a.last_edit
          and e.timestamp_unix > extract(epoch from a.last_edit))
      and not exists (
        select from wm_expired_edit e
        where e.wiki = a.wiki and e.title = a.title and e.timestamp_unix > extract(epoch from a.last_edit))
    order by incoming_links desc, title limit ${limit}`;
}

/** Whether a wiki has more articles than `count`. */
export async function hasMoreArticles(
  sql: Sql,
  wiki: string,
  count: number,
): Promise<boolean> {
  const rows = await sql`
    select from wm_article where wiki = ${wiki} order by incoming_links desc, title offset ${count} limit 1`;
  return rows.length > 0;
}

/** The wikis whose pages have been imported and counted. */
export async function staleWikis(sql: Sql): Promise<string[]> {
  // One step through the index for each wiki, and not one for each article.
  const rows = await sql<{ wiki: string }[]>`
    with recursive found as (
      select min(wiki) as wiki from wm_article
      union all
      select (select min(wiki) from wm_article where wiki > found.wiki) from found where wiki is not null
    ) select wiki from found where wiki is not null`;
  return rows.map((row) => row.wiki);
}
