import type { Page } from "../../shared/domain/wikis.ts";
import { asEditWriter } from "../edits/writes.ts";
import type { Sql } from "../postgres/connect.ts";

/** The present titles of the articles that some moves renamed, where edits were renamed with them. */
export function renamedArticles(sql: Sql, moveIds: string[]): Promise<Page[]> {
  return sql<Page[]>`
    select distinct wiki, article as title from wm_log_event l
    where meta_id in (select unnest(${moveIds}::text[])) and exists (
      select from wm_edit e where e.wiki = l.wiki and e.title = l.article and original_title is not null offset 0)`;
}

/** Marks as pending the renamed edits that were given the item of their old title's next bearer. */
export function unplaceMistaken(
  sql: Sql,
  { wiki, title }: Page,
  item: string,
): Promise<unknown> {
  return asEditWriter(sql, (tx) =>
    tx`
      update wm_edit e set lookup = 'pending'
      where wiki = ${wiki} and title = ${title} and page_qid <> ${item} and exists (
        select from wikidata_page p where (p.wiki, p.title, p.qid) = (e.wiki, e.original_title, e.page_qid))`);
}
