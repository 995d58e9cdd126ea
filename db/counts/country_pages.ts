import { SHORT_EDITOR } from "../edits/editor.ts";
import type { Queryable } from "../postgres/snapshot.ts";
import { SUBJECT_OF_EDIT } from "../topics/subjects.ts";

/** The ranking goes back through the period's hours until it has this many edits. */
const MOST_EDITS_RANKED = 30_000;

/**
 * Up to this many unsummarised hours are read by time alone, since the index on an edit's several
 * countries spans all time.
 */
const FEW_HOURS = 3;

/** A subject, under the title of its most edited article. */
export interface CountryPage {
  page_qid: string | null;
  wiki: string;
  title: string;
  editors: number;
  edits: number;
  languages: number;
}

export interface CountryPages {
  pages: CountryPage[];
  /** The first hour read, when the period has edits before it. */
  since: Date | null;
}

interface Query {
  country: string;
  /** A key, or `all`. */
  topic: string;
  /** Both on the hour; `to` is exclusive. */
  from: Date;
  to: Date;
  limit: number;
  mostEdits?: number;
}

/** The subjects in a country that most people edited. Bots are left out. */
export async function readCountryPages(
  sql: Queryable,
  { country, topic, from, to, limit, mostEdits = MOST_EDITS_RANKED }: Query,
): Promise<CountryPages> {
  const wanted = () =>
    sql`not bot ${topic === "all" ? sql`` : sql`and ${topic} = any (topics)`}`;
  const [row] = await sql<[CountryPages]>`
    with counted as materialized (
      -- An expired day's counts say nothing of how many of its edits are stored.
      select hour, human_edits, ${mostEdits} > coalesce(
        sum(human_edits) filter (where hour::date not in (table wm_expired_day))
          over (order by hour desc rows between unbounded preceding and 1 preceding), 0) as taken
      from wm_hour where country_code = ${country} and topic = ${topic} and human_edits > 0 and hour < ${to}
        and hour >= greatest(${from}, (select date_trunc('hour', min(dt)) from wm_edit))
    ), cut as materialized (
      select min(hour) filter (where taken) as since from counted having not bool_and(taken)
    ), hours as materialized (
      select hour, summary.* from counted c left join lateral (
        select subjects, people, edits from wm_hour_pages s
        where (country_code, s.topic, s.hour, s.human_edits) = (${country}, ${topic}, c.hour, c.human_edits)
        offset 0
      ) as summary on true where taken
    ), unsummarised as materialized (
      select range_agg(tstzrange(hour, hour + interval '1 hour')) as spans, count(*) <= ${FEW_HOURS} as few
      from hours where subjects is null
    ), visits as (
      select unnest(subjects) as subject, unnest(people) as person, unnest(edits) as edits from hours
      union all
      select ${sql.unsafe(SUBJECT_OF_EDIT)} collate "C", ${
    sql.unsafe(SHORT_EDITOR)
  }, 1 from (
        select own.* from unsummarised, unnest(spans) as span, lateral (
          select * from wm_edit
          where few and ${country} = any (page_country_codes) and dt >= lower(span) and dt < upper(span)
          union all
          select * from wm_edit
          where not few and page_country_code = ${country} and dt >= lower(span) and dt < upper(span) offset 0
        ) as own
        union all
        select shared.* from unsummarised, lateral (
          select * from wm_edit
          where not few and cardinality(page_country_codes) > 1 and page_country_codes @> array[${country}]
            and page_country_code <> ${country} and dt >= lower(spans) and dt < upper(spans) offset 0
        ) as shared where spans @> dt
      ) as located where ${wanted()}
    ), ranked as (
      select subject, count(*) as editors, sum(edits) as edits
      from (select subject, sum(edits) as edits from visits group by subject, person) as people
      group by subject order by editors desc, edits desc, subject limit ${limit}
    )
    select (table cut) as since, coalesce(json_agg(page), '[]') as pages from (
      select page_qid, article[1] as wiki, article[2] as title, editors, edits, languages from ranked, lateral (
        select max(page_qid) as page_qid, mode() within group (order by array[wiki, title]) as article,
          count(distinct wiki) as languages
        from (
          select * from wm_edit where page_qid = subject collate "default"
          union all
          select * from wm_edit where wiki = split_part(subject, ':', 1) collate "default"
            and title = substr(subject, strpos(subject, ':') + 1) collate "default" and page_qid is null
        ) as own
        where dt >= coalesce((table cut), ${from}) and dt < ${to} and ${wanted()}
          and ${country} = any (page_country_codes)
        having count(*) > 0
      ) as main
      order by editors desc, edits desc, subject
    ) as page`;
  return row;
}
