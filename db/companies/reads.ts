import type { Company, Relation } from "../../shared/domain/companies.ts";
import type { Page } from "../../shared/domain/wikis.ts";
import type { Sql } from "../postgres/connect.ts";

const COLUMNS = ["qid", "name", "symbol", "symbols", "isin", "country_code"];

/** The company of each symbol that has one, by the symbol in capitals. Any live listing finds it. */
export async function companiesBySymbol(
  sql: Sql,
  symbols: string[],
): Promise<Map<string, Company>> {
  const rows = await sql<(Company & { asked: string })[]>`
    select distinct on (asked) asked, ${sql(COLUMNS)}
    from unnest(${symbols.map((s) => s.toUpperCase())}::text[]) as asked
    join wm_company on symbols @> array[asked]
    order by asked, symbol = asked desc, length(qid), qid`;
  return new Map(rows.map(({ asked, ...company }) => [asked, company]));
}

export function companiesByItem(sql: Sql, qids: string[]): Promise<Company[]> {
  return sql<Company[]>`
    select ${sql(COLUMNS)} from wm_company
    where qid = any (${qids}::text[]) order by symbol`;
}

export interface LinkedItem {
  page_qid: string;
  relation: Relation;
  reason: string | null;
}

/** What is known to link to a company: itself, its products, subsidiaries and chief executive. */
export function itemsLinkedTo(sql: Sql, qid: string): Promise<LinkedItem[]> {
  return sql<LinkedItem[]>`
    select page_qid, relation, reason from wm_company_link
    where company_qid = ${qid} order by relation <> 'self', relation, page_qid`;
}

/** The companies whose own items name this one as a subsidiary or a holding. */
export async function claimantsOf(sql: Sql, qid: string): Promise<string[]> {
  const rows = await sql<{ company_qid: string }[]>`
    select company_qid from wm_company_link
    where page_qid = ${qid} and relation = 'parent' and stated_by <> 'item' order by 1`;
  return rows.map((row) => row.company_qid);
}

/** The known articles of items, English first. */
export function articlesOfItems(
  sql: Sql,
  qids: string[],
): Promise<(Page & { qid: string })[]> {
  return sql<(Page & { qid: string })[]>`
    select qid, wiki, title from wikidata_page where qid = any (${qids}::text[])
    order by qid, wiki <> 'enwiki', wiki, checked_at desc`;
}

/** Companies with a symbol that is `symbol` with one letter changed, added or dropped, or two swapped. */
export function similarCompanies(sql: Sql, symbol: string): Promise<Company[]> {
  const letters = [...symbol.replace(/[^\w.&-]/g, "").replaceAll("_", "")];
  const patterns = letters.length < 2 ? [] : letters.flatMap((letter, i) => [
    letters.with(i, "_"),
    letters.toSpliced(i, 1),
    letters.toSpliced(i + 1, 0, "_"),
    letters.toSpliced(i, 2, letters[i + 1] ?? "", letter),
  ]);
  return sql<Company[]>`
    select ${sql(COLUMNS)} from wm_company
    where exists (
      select from unnest(symbols) as listing
      where listing like any (${patterns.map((p) => p.join(""))}::text[]))
    order by cardinality(symbols) desc, length(qid), qid limit 5`;
}
