import type { AnswerStore, StoredAnswer } from "../../shared/wikidata/cache.ts";
import type { Item } from "../../shared/wikidata/item.ts";
import { idsAmong, pagesAmong } from "../../shared/wikidata/route.ts";
import { withVersion } from "../../shared/wikidata/stored_item.ts";
import type { Sql } from "../postgres/connect.ts";

/** The lookup cache in Postgres. Language editions share their item's row. */
export function answerStore(sql: Sql): AnswerStore {
  return {
    async load(keys) {
      const pages = pagesAmong(keys);
      return await sql<StoredAnswer[]>`
        select jsonb_build_object('wiki', wiki, 'title', title) as key,
          i.item, p.checked_at as "checkedAt"
        from unnest(
          ${pages.map((page) => page.wiki)}::text[],
          ${pages.map((page) => page.title)}::text[]
        ) as asked (wiki, title)
        join wikidata_page p using (wiki, title)
        left join wikidata_item i using (qid)
        where p.qid is null or i.item <> 'null'
        union all
        select to_jsonb(qid), item, checked_at from wikidata_item
        where qid = any (${idsAmong(keys)}::text[])`;
    },

    async save(answers) {
      const items = new Map<string, Item | null>();
      const pages = [];
      for (const [key, item] of answers) {
        if (typeof key === "string") items.set(key, item);
        else pages.push({ ...key, qid: item?.id ?? null });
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
        insert into wikidata_page (wiki, title, qid, checked_at)
        select wiki, title, qid, now()
        from jsonb_to_recordset(${
        sql.json(pages)
      }) as given (wiki text, title text, qid text)
        order by wiki, title
        on conflict (wiki, title) do update set qid = excluded.qid, checked_at = now()`;
    },
  };
}
