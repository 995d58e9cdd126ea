import type { Queryable } from "./snapshot.ts";
import { SUBJECT_OF_EDIT } from "./subjects.ts";

/** No rollup counts pages, so the ranking reads at most this many of the period's latest edits. */
const MOST_EDITS_RANKED = 30_000;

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
  /** The oldest edit read, when the period has more than were read. */
  since: Date | null;
}

interface Query {
  country: string;
  /** A key, or `all`. */
  topic: string;
  from: Date;
  /** Exclusive. */
  to: Date;
  limit: number;
  mostEdits?: number;
}

/** The subjects in a country that most people edited. Bots are left out. */
export async function readCountryPages(
  sql: Queryable,
  { country, topic, from, to, limit, mostEdits = MOST_EDITS_RANKED }: Query,
): Promise<CountryPages> {
  const columns = sql`dt, page_qid, wiki, title, user_text, bot, topics`;
  const [row] = await sql<[CountryPages]>`
    with own as materialized (
      select ${columns} from wm_edit
      where page_country_code = ${country} and dt >= ${from} and dt < ${to}
      order by dt desc limit ${mostEdits}
    ), own_cut as (
      select min(dt) as since from own having count(*) = ${mostEdits}
    ), shared as materialized (
      -- The offset keeps Postgres to the index on countries, and from walking all edits by time.
      select * from (
        select ${columns} from wm_edit
        where cardinality(page_country_codes) > 1 and page_country_codes @> array[${country}]
          and page_country_code <> ${country}
          and dt >= coalesce((table own_cut), ${from}) and dt < ${to} offset 0
      ) as listed order by dt desc limit ${mostEdits}
    ), cut as (
      select greatest((table own_cut), (select min(dt) from shared having count(*) = ${mostEdits}))
    ), edits as materialized (
      select ${sql.unsafe(SUBJECT_OF_EDIT)} collate "C" as subject, *
      from (table own union all table shared) as located
      where dt >= coalesce((table cut), ${from}) and not bot ${
    topic === "all" ? sql`` : sql`and ${topic} = any (topics)`
  }
    ), ranked as (
      select subject, count(*) as editors, sum(edits) as edits
      from (select subject, count(*) as edits from edits group by subject, user_text collate "C") as people
      group by subject order by editors desc, edits desc, subject limit ${limit}
    ), named as (
      select distinct on (subject) subject, max(page_qid) as page_qid, wiki, title
      from edits where subject = any (array(select subject from ranked))
      group by subject, wiki, title order by subject, count(*) desc, wiki, title
    ), spread as (
      select subject, count(distinct wiki) as languages
      from edits where subject = any (array(select subject from ranked)) group by subject
    )
    select (table cut) as since, coalesce(json_agg(page), '[]') as pages from (
      select page_qid, wiki, title, editors, edits, languages
      from ranked join named using (subject) join spread using (subject)
      order by editors desc, edits desc, subject
    ) as page`;
  return row;
}
