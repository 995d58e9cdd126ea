import type { News } from "../../shared/domain/revision_change.ts";
import type { Page } from "../../shared/domain/wikis.ts";
import type { Period } from "../../shared/time/time.ts";
import { IS_COMPANY, IS_FOLLOWED } from "../additions/wanted.ts";
import type { Transaction } from "../postgres/connect.ts";
import type { Queryable } from "../postgres/snapshot.ts";
import type { Positions } from "../spikes/pages.ts";

export interface UntoldNews extends Page {
  page_qid: string | null;
  rev_id: number;
  dt: Date;
  news: News;
}

/** The news on followed articles and listed companies that has not been judged yet, oldest first. */
export async function readUntoldNews(
  sql: Queryable,
  limit: number,
): Promise<UntoldNews[]> {
  return await sql.unsafe<UntoldNews[]>(
    `select e.wiki, e.title, e.page_qid, e.rev_id, e.dt, e.news
    from wm_addition e join wm_revision r using (wiki, rev_id)
    where e.news is not null and not e.is_told and r.for_bulletin and (${IS_FOLLOWED} or ${IS_COMPANY})
    order by e.dt, e.wiki, e.rev_id limit ${limit}`,
  );
}

export type ToldNews =
  & Omit<UntoldNews, "news">
  & Pick<News, "text" | "sources" | "withdrawnAt">;

/** The bulletins of a period on the same articles or items as `subjects`. */
export async function readToldNews(
  sql: Queryable,
  subjects: UntoldNews[],
  { from, to }: Period,
): Promise<ToldNews[]> {
  return await sql<ToldNews[]>`
    select wiki, title, page_qid, rev_id, dt, text, sources,
      date_part('epoch', withdrawn_at) * 1000 as "withdrawnAt"
    from wm_bulletin
    where dt >= ${from} and dt <= ${to} and (
      page_qid = any (${
    subjects.flatMap(({ page_qid }) => page_qid ?? [])
  }::text[])
      or title = any (${subjects.map(({ title }) => title)}::text[]))`;
}

/** Marks news as judged, and issues those that have an `id`. The caller is the edit writer. */
export async function writeBulletins(
  tx: Transaction,
  judged: { wiki: string; rev_id: number; id: string | null }[],
): Promise<void> {
  await tx`
    with told as (
      update wm_addition a set is_told = true
      from json_to_recordset(${
    JSON.stringify(judged)
  }::text::json) as j (wiki text, rev_id bigint, id text)
      where (a.wiki, a.rev_id) = (j.wiki, j.rev_id)
      returning j.id, a.wiki, a.rev_id, a.news
    )
    insert into wm_bulletin (id, wiki, rev_id, title, page_qid, dt, text, sources, standing, withdrawn_at,
      country_codes, topics, symbols, symbol_links, category, raised_seq, seq)
    select *, next from (
      select *, nextval('wm_change_seq') as next from (
        select t.id, t.wiki, t.rev_id, e.title, e.page_qid, e.dt, news ->> 'text', news -> 'sources',
          (news ->> 'standing')::boolean, to_timestamp((news ->> 'withdrawnAt')::float8 / 1000),
          e.page_country_codes, e.topics, m.symbols, m.symbol_links, m.category
        from told t join wm_revision r using (wiki, rev_id) join wm_edit e on e.meta_id = r.meta_id,
          lateral wm_item_marks(e.page_qid) m
        where t.id is not null order by e.dt, t.id
      ) as ordered
    ) as numbered
    on conflict (id) do nothing`;
}

const corrected = (sql: Queryable, { after, upTo }: Positions) =>
  sql`e.revised_seq > ${after} and e.revised_seq <= ${upTo} and (q.wiki, q.rev_id) = (e.wiki, e.rev_new)`;

export async function hasCorrectedQuotes(
  sql: Queryable,
  changed: Positions,
): Promise<boolean> {
  const rows = await sql`
    select from wm_edit e, wm_addition q where ${
    corrected(sql, changed)
  } limit 1`;
  return rows.length > 0;
}

/** Gives additions and bulletins the item, countries and topics that their edits got late. The caller is the edit writer. */
export async function followCorrections(
  tx: Transaction,
  changed: Positions,
): Promise<void> {
  await tx`
    update wm_addition q set page_qid = e.page_qid, seq = nextval('wm_change_seq')
    from wm_edit e where ${
    corrected(tx, changed)
  } and q.page_qid is distinct from e.page_qid`;
  await tx`
    update wm_bulletin q set seq = nextval('wm_change_seq'),
      (page_qid, country_codes, topics) = (e.page_qid, e.page_country_codes, e.topics),
      (symbols, symbol_links, category) = (select symbols, symbol_links, category from wm_item_marks(e.page_qid))
    from wm_edit e
    where ${corrected(tx, changed)}
      and (q.page_qid, q.country_codes, q.topics) is distinct from (e.page_qid, e.page_country_codes, e.topics)`;
}
