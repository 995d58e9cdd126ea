import type { Listed } from "../../shared/domain/alert_filter.ts";
import type { Period } from "../../shared/time/time.ts";
import { EDITOR } from "../edits/editor.ts";
import type { Queryable } from "../postgres/snapshot.ts";
import type { BusySubject } from "./trending.ts";

/** A subject's edits by people in a period, and its editors in the period before. */
export type EditedPage = Pick<
  BusySubject,
  "page_qid" | "wiki" | "title" | "editors" | "edits" | "earlier_editors"
>;

interface Query extends Period, Pick<Listed, "symbols" | "items" | "articles"> {
  /** The start of the period before. */
  since: Date;
  countries?: string[];
  topics?: string[];
  limit: number;
}

/** The most edited of some articles and items, and of whatever links to some tickers. */
export async function readHoldingPages(
  sql: Queryable,
  { symbols, items, articles, countries, topics, since, from, to, limit }:
    Query,
): Promise<EditedPage[]> {
  const wanted = () =>
    sql`dt >= ${since} and dt < ${to} and not bot
      ${
      countries
        ? sql`and (page_country_codes && ${countries}::text[]) is true`
        : sql``
    }
      ${topics ? sql`and (topics && ${topics}::text[]) is true` : sql``}`;
  const columns = () =>
    sql`page_qid, wiki, title, dt >= ${from} as within, ${
      sql.unsafe(EDITOR)
    } as editor`;
  const rows = await sql<EditedPage[]>`
    with item (qid) as (
      select unnest(${items}::text[])
      union
      select page_qid from wm_company_link join wm_company on qid = company_qid
      where symbols && ${symbols}::text[]
    ), edit as (
      select own.* from item, lateral (
        select ${columns()} from wm_edit where page_qid = qid and ${wanted()} offset 0) as own
      union all
      select own.* from unnest(${articles}::text[]) as name, lateral (
        select ${columns()} from wm_edit
        where wiki = split_part(name, ':', 1) and title = substr(name, strpos(name, ':') + 1)
          and ${wanted()} and coalesce(page_qid, '') not in (table item) offset 0) as own
    ), counted as (
      select max(page_qid) as page_qid,
        mode() within group (order by array[wiki, title]) filter (where within) as article,
        count(distinct editor) filter (where within) as editors,
        count(*) filter (where within) as edits,
        count(distinct editor) filter (where not within) as earlier_editors
      from edit group by coalesce(page_qid, wiki || ':' || title)
    )
    select page_qid, article[1] as wiki, article[2] as title, editors, edits, earlier_editors
    from counted where edits > 0 order by editors desc, edits desc, article limit ${limit}`;
  return [...rows];
}
