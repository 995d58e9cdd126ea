import type { ItemLinks, ListedCompany } from "../../shared/wikidata/links.ts";
import type { Sql, Transaction } from "../postgres/connect.ts";
import { refreshMarks } from "./marks.ts";

type Changed = { page_qid: string }[];

const json = (rows: unknown) => JSON.stringify(rows);

/** Stores companies, and drops those of `qids` that are no longer one. Gives the items that this affects. */
function writeCompanies(
  tx: Transaction,
  companies: ListedCompany[],
  qids: string[],
): Promise<Changed> {
  return tx<Changed>`
    with given as (
      select * from jsonb_populate_recordset(null::wm_company, ${
    json(companies)
  }::text::jsonb)
    ), delisted as (
      delete from wm_company
      where qid = any (${qids}::text[]) and qid not in (select qid from given)
      returning qid
    ), named as (
      -- An item without a label is named by its symbol, unless a title has named it before.
      select g.qid, case when g.name = g.symbol then coalesce(c.name, g.name) else g.name end as name,
        g.symbol, g.symbols, g.isin, g.country_code
      from given g left join wm_company c using (qid)
    ), written as (
      insert into wm_company (qid, name, symbol, symbols, isin, country_code)
      select * from named
      except select qid, name, symbol, symbols, isin, country_code from wm_company
      where qid in (select qid from given)
      on conflict (qid) do update set (name, symbol, symbols, isin, country_code) =
        (excluded.name, excluded.symbol, excluded.symbols, excluded.isin, excluded.country_code)
      returning qid
    )
    select page_qid from wm_company_link
    where company_qid in (table delisted union all table written)`;
}

/** Replaces the links that rest on the items' own statements. */
function writeItemLinks(tx: Transaction, items: ItemLinks[]): Promise<Changed> {
  const links = items.flatMap(({ qid, links }) =>
    links.map((link) => ({ page_qid: qid, ...link }))
  );
  const owned = items.filter((item) => item.knowsOwners).map(({ qid }) => qid);
  return tx<Changed>`
    with given as (
      select * from jsonb_populate_recordset(null::wm_company_link, ${
    json(links)
  }::text::jsonb)
    ), dropped as (
      delete from wm_company_link
      where page_qid = any (${items.map(({ qid }) => qid)}::text[])
        and (stated_by = 'item' or (stated_by = 'holding' and page_qid = any (${owned}::text[])))
        and (page_qid, company_qid) not in (select page_qid, company_qid from given)
      returning page_qid
    ), written as (
      insert into wm_company_link as old (page_qid, company_qid, relation, reason)
      select page_qid, company_qid, relation, reason from given
      on conflict (page_qid, company_qid) do update
      set relation = excluded.relation, reason = excluded.reason, stated_by = 'item'
      where (old.relation, old.reason, old.stated_by)
        is distinct from (excluded.relation, excluded.reason, 'item')
      returning page_qid
    )
    table dropped union table written`;
}

/** Replaces the links that rest on the companies' statements. An item's own word counts for more. */
function writeCompanyLinks(
  tx: Transaction,
  companies: ListedCompany[],
): Promise<Changed> {
  const links = companies.flatMap(
    ({ qid, executives, subsidiaries, holdings }) => {
      const stated = new Map<string, [relation: string, by: string]>();
      for (const item of holdings) stated.set(item, ["parent", "holding"]);
      for (const item of subsidiaries) stated.set(item, ["parent", "company"]);
      for (const item of executives) stated.set(item, ["executive", "company"]);
      stated.set(qid, ["self", "item"]);
      return Array.from(stated, ([page_qid, [relation, stated_by]]) => (
        { page_qid, company_qid: qid, relation, stated_by }
      ));
    },
  );
  return tx<Changed>`
    with given as (
      select * from jsonb_populate_recordset(null::wm_company_link, ${
    json(links)
  }::text::jsonb) l
      where stated_by <> 'holding' or not (
        exists (select from wm_company where qid = l.page_qid collate "C")
        or exists (select from wikidata_item where qid = l.page_qid and item @> '{"knowsOwners": true}'))
    ), dropped as (
      delete from wm_company_link
      where company_qid = any (${
    companies.map(({ qid }) => qid)
  }::text[]) and stated_by <> 'item'
        and (page_qid, company_qid) not in (select page_qid, company_qid from given)
      returning page_qid
    ), written as (
      insert into wm_company_link as old (page_qid, company_qid, relation, stated_by)
      select page_qid, company_qid, relation, stated_by from given
      on conflict (page_qid, company_qid) do update
      set relation = excluded.relation, stated_by = excluded.stated_by, reason = null
      where old.stated_by not in ('item', excluded.stated_by)
      returning page_qid
    )
    table dropped union table written`;
}

/** A company's statement gives only an id, so its link gets a reason once the item's name is known. */
function writeReasons(
  tx: Transaction,
  items: ItemLinks[],
  newlyLinked: string[],
): Promise<Changed> {
  const names = Object.fromEntries(items.map(({ qid, name }) => [qid, name]));
  return tx<Changed>`
    with named as (
      select l.page_qid, l.company_qid, coalesce(
        ${json(names)}::text::jsonb ->> l.page_qid,
        (select item ->> 'label' from wikidata_item where qid = l.page_qid),
        (select title from wikidata_page where qid = l.page_qid order by wiki <> 'enwiki', wiki limit 1)
      ) as name
      from wm_company_link l
      where reason is null and stated_by <> 'item'
        and page_qid = any (${[...Object.keys(names), ...newlyLinked]}::text[])
    )
    update wm_company_link l
    set reason = case
      when relation = 'executive' then 'led by ' || name
      when stated_by = 'holding' then 'owner of ' || name
      else 'parent of ' || name end
    from named n where (l.page_qid, l.company_qid) = (n.page_qid, n.company_qid) and name is not null
    returning l.page_qid`;
}

/** Stores what lookups learned of companies, and updates the alerts and bulletins that this affects. */
export async function saveLinks(sql: Sql, learned: ItemLinks[]): Promise<void> {
  if (learned.length === 0) return;
  const items = [...new Map(learned.map((item) => [item.qid, item])).values()];
  const byId = new Map<string, ListedCompany>();
  for (const company of items.flatMap((item) => item.companies)) {
    const unnamed = company.name === company.symbol;
    if (!unnamed || !byId.has(company.qid)) byId.set(company.qid, company);
  }
  const companies = [...byId.values()];
  const qids = items.map(({ qid }) => qid);
  if (companies.length === 0) {
    // Most articles touch no company, and never did.
    const known = await sql`
      select from wm_company_link where page_qid = any (${qids}::text[]) limit 1`;
    if (known.length === 0) return;
  }
  const changed = await sql.begin(async (tx) => {
    // Writers take turns, so that a command and the bridge cannot deadlock.
    await tx`
      select set_config('idle_in_transaction_session_timeout', '60s', true),
        pg_advisory_xact_lock('wm_company'::regclass::oid::bigint)`;
    const affected = [
      ...await writeCompanies(tx, companies, qids),
      ...await writeItemLinks(tx, items),
      ...await writeCompanyLinks(tx, companies),
    ].map(({ page_qid }) => page_qid);
    const named = await writeReasons(tx, items, affected);
    return [...affected, ...named.map(({ page_qid }) => page_qid)];
  });
  await refreshMarks(sql, [...new Set(changed)]);
}
