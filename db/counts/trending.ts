import { DAY, HOUR, MINUTE, type Period } from "../../shared/time/time.ts";
import { EDITOR, SHORT_EDITOR } from "../edits/editor.ts";
import type { Sql, Transaction } from "../postgres/connect.ts";
import { type Ranking, readRankingEnd } from "./rankings.ts";
import { inSnapshot } from "../postgres/snapshot.ts";
import { SUBJECT_OF_EDIT } from "../topics/subjects.ts";

/**
 * Counting distinct people is slow, so it is done only for the most edited subjects: the number
 * asked for, plus this many.
 */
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
  /** Distinct people in each window's length before it, added up. */
  earlier_editors: number;
}

const BUSY_COLUMNS =
  `page_qid, wiki, title, server_url, country_code, topics, editors, edits, languages,
  last_edit_at, earlier_editors`;

/** A window's ranking, and how far before the window its normal level is measured. */
export type SubjectRanking = Ranking & { before: number };

interface ComparedPeriod extends Period {
  since: Date;
}

interface BusyQuery {
  countries?: string[];
  topics?: string[];
  limit: number;
}

/** SQL for the `limit` subjects with most editors among the CTE `edited`, which has their `name`. */
function describeEdited(
  tx: Transaction,
  { since, from, to }: ComparedPeriod,
  limit: number | null,
) {
  const editsOf = (start: Date, end: Date) =>
    tx`
    select * from wm_edit where page_qid = busy.page_qid and dt >= ${start} and dt < ${end} and not bot
    union all
    select * from wm_edit where busy.page_qid is null and wiki = split_part(name, ':', 1) collate "default"
      and title = substr(name, strpos(name, ':') + 1) collate "default"
      and dt >= ${start} and dt < ${end} and not bot and page_qid is null`;
  return tx`(
      select busy.*, editors, edits from (
        select *, case when strpos(name, ':') = 0 then name collate "default" end as page_qid from edited
      ) as busy, lateral (
        select count(distinct ${
    tx.unsafe(EDITOR)
  }) as editors, count(*) as edits
        from (${editsOf(from, to)}) as edits
      ) as people
      order by editors desc, name limit ${limit}
    ) as busy, lateral (
      select wiki, title, max(server_url) as server_url, max(page_country_code) as country_code,
        max(topics) as topics, count(*) over () as languages, max(max(dt)) over () as last_edit_at
      from (${editsOf(from, to)}) as edits group by wiki, title
      order by count(distinct ${tx.unsafe(EDITOR)}) desc, wiki, title limit 1
    ) as main, lateral (
      select count(*) as earlier_editors from (
        select distinct ${tx.unsafe(EDITOR)},
          floor(date_part('epoch', ${from}::timestamptz - dt) * 1000 / ${
    +to - +from
  })
        from (${editsOf(since, from)}) as edits
      ) as visits
    ) as earlier`;
}

/** The subjects that most people edited, two at least. */
export function readBusySubjects(
  sql: Sql,
  { countries, topics, limit, ...period }: BusyQuery & ComparedPeriod,
): Promise<BusySubject[]> {
  return sql.begin("read only", async (tx) => {
    // On one core, so that a whole day's ranking leaves the others to visitors.
    await tx`
      select set_config('work_mem', '128MB', true), set_config('jit', 'off', true),
        set_config('max_parallel_workers_per_gather', '0', true)`;
    // This condition is written in the form that the indexes on countries can serve.
    const inCountries = countries
      ? tx`(page_country_code = any (${countries}::text[])
      or cardinality(page_country_codes) > 1 and page_country_codes && ${countries}::text[])`
      : tx`true`;
    const rows = await tx<BusySubject[]>`
      with edited as materialized (
        select ${tx.unsafe(SUBJECT_OF_EDIT)} collate "C" as name from wm_edit
        where dt >= ${period.from} and dt < ${period.to} and not bot and ${inCountries}
          ${topics ? tx`and (topics && ${topics}::text[]) is true` : tx``}
        group by 1 having min(${tx.unsafe(SHORT_EDITOR)}) <> max(${
      tx.unsafe(SHORT_EDITOR)
    })
        order by count(*) desc, 1 limit ${limit + MOST_EDITED}
      )
      select ${tx.unsafe(BUSY_COLUMNS)} from ${
      describeEdited(tx, period, limit)
    }`;
    return [...rows];
  }) as Promise<BusySubject[]>;
}

/** Every subject that two people edited, so that any filter can be answered from it. */
function subjectRanking(
  window: string,
  { length, before, every }: Omit<SubjectRanking, "name" | "fill">,
): SubjectRanking {
  const name = `subjects ${window}`;
  const fill: Ranking["fill"] = (tx, { from, to }) =>
    tx`
    with alike as materialized (
      select ${
      tx.unsafe(SUBJECT_OF_EDIT)
    } collate "C" as name, page_country_codes as countries, topics,
        min(${tx.unsafe(SHORT_EDITOR)}) as first, max(${
      tx.unsafe(SHORT_EDITOR)
    }) as last
      from wm_edit where dt >= ${from} and dt < ${to} and not bot group by 1, 2, 3
    ), edited as materialized (
      select name, jsonb_agg(to_jsonb(alike) - 'name') as labels from alike
      where name in (select name from alike group by name having min(first) <> max(last)) group by name
    )
    insert into wm_ranked_subject
    select ${name}, row_number() over (order by editors desc, name), labels,
      array(select distinct jsonb_array_elements_text((label -> 'countries') || (label -> 'topics'))
        from jsonb_array_elements(labels) as label),
      ${tx.unsafe(BUSY_COLUMNS)}
    from ${
      describeEdited(tx, {
        since: new Date(Math.max(0, +from - before)),
        from,
        to,
      }, null)
    }`;
  return { name, length, before, every, fill };
}

export const SUBJECT_RANKINGS = {
  "15m": subjectRanking("15m", {
    length: 15 * MINUTE,
    before: DAY,
    every: MINUTE,
  }),
  "1h": subjectRanking("1h", { length: HOUR, before: 2 * DAY, every: MINUTE }),
  "1d": subjectRanking("1d", {
    length: DAY,
    before: 7 * DAY,
    every: 15 * MINUTE,
  }),
};

/** What `readBusySubjects` gave for a recent window, with that window's end; null when none is kept. */
export function readRankedSubjects(
  sql: Sql,
  ranking: Ranking,
  { countries, topics, limit }: BusyQuery,
): Promise<{ end: Date; subjects: BusySubject[] } | null> {
  return inSnapshot(sql, async (tx) => {
    const end = await readRankingEnd(tx, ranking);
    if (!end) return null;
    const among = (column: string, wanted?: string[]) =>
      wanted ? tx`${tx.unsafe(column)} && ${wanted}::text[]` : tx`true`;
    const subjects = await tx<BusySubject[]>`
      select ${tx.unsafe(BUSY_COLUMNS)} from wm_ranked_subject
      where ranking = ${ranking.name} and ${
      among("any_label", countries)
    } and ${among("any_label", topics)}
        and (
          select min(first) <> max(last)
          from jsonb_to_recordset(labels) as l (countries text[], topics text[], first integer, last integer)
          where ${among("l.countries", countries)} and ${
      among("l.topics", topics)
    })
      order by place limit ${limit}`;
    return { end, subjects: [...subjects] };
  });
}
