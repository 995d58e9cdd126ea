import type { Sql } from "./connect.ts";
import { SUBJECT } from "./spike_pages.ts";

/** A subject's edits by people during a window, and before it. */
export interface BusySubject {
  page_qid: string | null;
  /** The article with the most editors. */
  wiki: string;
  title: string;
  server_url: string;
  country_code: string | null;
  topics: string[];
  editors: number;
  edits: number;
  languages: number;
  last_edit_at: Date;
  /** Distinct people in each window's length since `since`, added up. */
  earlier_editors: number;
}

export interface BusyQuery {
  countries?: string[];
  topics?: string[];
  since: Date;
  from: Date;
  /** Exclusive. */
  to: Date;
  limit: number;
}

/** The subjects that most people edited, two at least. */
export function readBusySubjects(
  sql: Sql,
  { countries, topics, since, from, to, limit }: BusyQuery,
): Promise<BusySubject[]> {
  return sql.begin("read only", async (tx) => {
    await tx`select set_config('work_mem', '128MB', true), set_config('jit', 'off', true)`;
    const editsOf = (start: Date, end: Date) =>
      tx`
      select * from wm_edit where page_qid = busy.page_qid and dt >= ${start} and dt < ${end} and not bot
      union all
      select * from wm_edit where busy.page_qid is null and wiki = split_part(subject, ':', 1)
        and title = substr(subject, strpos(subject, ':') + 1)
        and dt >= ${start} and dt < ${end} and not bot and page_qid is null`;
    const rows = await tx<BusySubject[]>`
      with busy as materialized (
        select subject collate "default", case when strpos(subject, ':') = 0 then subject collate "default" end as page_qid,
          count(*) as editors, sum(edits) as edits
        from (
          select ${
      tx.unsafe(SUBJECT)
    } collate "C" as subject, count(*) as edits from wm_edit
          where dt >= ${from} and dt < ${to} and not bot
          ${
      countries ? tx`and page_country_codes && ${countries}::text[]` : tx``
    }
          ${topics ? tx`and topics && ${topics}::text[]` : tx``}
          group by 1, user_text collate "C"
        ) as people group by people.subject having count(*) > 1
        order by editors desc, people.subject limit ${limit}
      )
      select page_qid, wiki, title, server_url, country_code, topics, editors, edits, languages, last_edit_at,
        earlier_editors
      from busy, lateral (
        select wiki, title, max(server_url) as server_url, max(page_country_code) as country_code,
          max(topics) as topics, count(*) over () as languages, max(max(dt)) over () as last_edit_at
        from (${editsOf(from, to)}) as edits group by wiki, title
        order by count(distinct user_text) desc, wiki, title limit 1
      ) as main, lateral (
        select count(*) as earlier_editors from (
          select distinct user_text, floor(date_part('epoch', ${from}::timestamptz - dt) * 1000 / ${
      +to - +from
    })
          from (${editsOf(since, from)}) as edits
        ) as visits
      ) as earlier`;
    return [...rows];
  }) as Promise<BusySubject[]>;
}
