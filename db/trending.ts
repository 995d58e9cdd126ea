import type { Sql } from "./connect.ts";
import { SUBJECT_OF_EDIT } from "./subjects.ts";

/** Counting distinct people is dear, so it is done only for this many more of the most edited subjects. */
const MOST_EDITED = 2000;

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

interface BusyQuery {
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
    // Spelt so that the indexes on countries serve it.
    const inCountries = countries
      ? tx`(page_country_code = any (${countries}::text[])
      or cardinality(page_country_codes) > 1 and page_country_codes && ${countries}::text[])`
      : tx`true`;
    const rows = await tx<BusySubject[]>`
      with edited as materialized (
        select ${tx.unsafe(SUBJECT_OF_EDIT)} collate "C" as name from wm_edit
        where dt >= ${from} and dt < ${to} and not bot and ${inCountries}
          ${topics ? tx`and topics && ${topics}::text[]` : tx``}
        group by 1 having min(user_text collate "C") <> max(user_text collate "C")
        order by count(*) desc, 1 limit ${limit + MOST_EDITED}
      ), busy as materialized (
        select busy.*, editors, edits from (
          select name collate "default" as subject,
            case when strpos(name, ':') = 0 then name collate "default" end as page_qid
          from edited
        ) as busy, lateral (
          select count(distinct user_text collate "C") as editors, count(*) as edits
          from (${editsOf(from, to)}) as edits
        ) as people
        order by editors desc, subject limit ${limit}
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
