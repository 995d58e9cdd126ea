import { isBare, type StoredAnswer } from "../../shared/wikidata/cache.ts";
import type { Item } from "../../shared/wikidata/item.ts";
import { idsAmong, pagesAmong } from "../../shared/wikidata/route.ts";
import { withVersion } from "../../shared/wikidata/stored_item.ts";
import type { SearchStore } from "../../shared/wikidata/search.ts";
import { saveLinks } from "../companies/links.ts";
import { claimantsOf, similarCompanies } from "../companies/reads.ts";
import type { Sql } from "../postgres/connect.ts";
import { turnStore } from "../wikimedia/budget.ts";
import { noteUnfinished } from "../wikimedia/unfinished.ts";

/** All that lookups and searches keep in Postgres. In the cache, language editions share their item's row. */
export function answerStore(sql: Sql): SearchStore {
  return {
    turns: turnStore(sql),

    similarCompanies: (symbol) => similarCompanies(sql, symbol),

    claimantsOf: (qid) => claimantsOf(sql, qid),

    async saveFindings(findings) {
      await noteUnfinished(sql, findings);
      await saveLinks(sql, findings.flatMap(({ links }) => links ?? []));
    },

    async saveArticles(qid, articles) {
      await sql`
        insert into wikidata_page (wiki, title, qid, checked_at)
        select wiki, title, ${qid}, now()
        from jsonb_to_recordset(${
        JSON.stringify(articles)
      }::text::jsonb) as given (wiki text, title text)
        order by wiki, title
        on conflict (wiki, title) do update set qid = excluded.qid, checked_at = now()`;
    },

    async load(keys) {
      const pages = pagesAmong(keys);
      return await sql<StoredAnswer[]>`
        select jsonb_build_object('wiki', wiki, 'title', title) as key,
          i.item, least(p.checked_at, i.checked_at) as "checkedAt",
          p.was_bare or p.qid is null as "wasBare"
        from unnest(
          ${pages.map((page) => page.wiki)}::text[],
          ${pages.map((page) => page.title)}::text[]
        ) as asked (wiki, title)
        join wikidata_page p using (wiki, title)
        left join wikidata_item i using (qid)
        where p.qid is null or i.item <> 'null'
        union all
        select to_jsonb(qid), item, checked_at, false from wikidata_item
        where qid = any (${idsAmong(keys)}::text[])`;
    },

    async save(answers) {
      const items = new Map<string, Item | null>();
      const pages = [];
      for (const [key, item] of answers) {
        if (typeof key === "string") items.set(key, item);
        else pages.push({ ...key, qid: item?.id ?? null, bare: isBare(item) });
        if (item) items.set(item.id, item);
      }
      const itemRows = [...items].map(([qid, item]) => ({
        qid,
        item: item && withVersion(item),
      }));
      await sql`
        with items as (
          insert into wikidata_item (qid, item, checked_at)
          select qid, item, now()
          from jsonb_to_recordset(${
        sql.json(itemRows)
      }) as given (qid text, item jsonb)
          order by qid
          on conflict (qid) do update set item = excluded.item, checked_at = now()
        )
        insert into wikidata_page as old (wiki, title, qid, checked_at, was_bare)
        select wiki, title, qid, now(), bare
        from jsonb_to_recordset(${
        sql.json(pages)
      }) as given (wiki text, title text, qid text, bare boolean)
        order by wiki, title
        on conflict (wiki, title) do update set qid = excluded.qid, checked_at = now(),
          was_bare = excluded.was_bare or old.was_bare or old.qid is null`;
    },
  };
}
