import type { Agent } from "../../shared/domain/pageviews.ts";
import type { Sql } from "../postgres/connect.ts";
import type { PageviewSource } from "./pageview_writes.ts";
import { inSnapshot, type Queryable } from "../postgres/snapshot.ts";

export interface TopArticle {
  day: string;
  rank: number;
  title: string;
  views: number;
}

export const TOP_COLUMNS = {
  day: "date",
  rank: "integer",
  title: "text",
  views: "integer",
} as const;

export interface ViewedDay {
  day: string;
  kind: PageviewSource["kind"];
  /** Under 24 when some hourly files are missing. */
  hours: number;
  /** How many ranks are known; null when all are. */
  ranks: number | null;
}

export interface TopQuery {
  wiki: string;
  /** `YYYY-MM-DD`, both included. */
  from?: string;
  to?: string;
  /** People, by default. */
  agent?: Agent;
}

/** The days that have a ranking, oldest first. */
export async function viewedDays(
  sql: Queryable,
  { wiki, from, to, agent = "user" }: TopQuery,
): Promise<ViewedDay[]> {
  const rows = await sql<ViewedDay[]>`
    select day, kind, sum(case kind when 'hourly' then 1 else 24 end) as hours,
      min(cardinality(titles)) filter (where cutoff > 0 and kind <> 'hourly') as ranks
    from pageview_chosen where wiki = ${wiki} and agent = ${agent}
      ${from ? sql`and day >= ${from}` : sql``} ${
    to ? sql`and day <= ${to}` : sql``
  }
    group by day, kind order by day`;
  return [...rows];
}

/** The wikis that have rankings, most read first. */
export async function viewedWikis(
  sql: Queryable,
  agent: Agent = "user",
): Promise<{ wiki: string; first_day: string; last_day: string }[]> {
  const rows = await sql<
    { wiki: string; first_day: string; last_day: string }[]
  >`
    select wiki, min(day) as first_day, max(day) as last_day from pageview_source
    where agent = ${agent} group by wiki order by max(views) desc, wiki`;
  return [...rows];
}

/**
 * The exact ranking of a day of hourly files. Their lists bound each article's total; only
 * buckets with an article that may rank, and that some hour's list lacks, are opened.
 * When even an article on no list may rank, all are.
 */
function topOfHours(
  sql: Queryable,
  wiki: string,
  agent: Agent,
  day: string,
  limit: number,
) {
  return sql<TopArticle[]>`
    with hours as materialized (
      select * from pageview_source where (wiki, agent, day, kind) = (${wiki}, ${agent}, ${day}::date, 'hourly')
    ), listed as (
      select h.cutoff, t.* from hours h, unnest(titles, title_views, title_buckets) t (title, views, bucket)
    ), bounds as (
      select bucket, sum(views) as sure, (select sum(cutoff) from hours) - sum(cutoff) as doubt
      from listed group by title, bucket
    ), bar as (
      select coalesce((select sure from bounds order by sure desc offset ${
    limit - 1
  } limit 1), 0) as views
    ), opened as (
      select bucket from bounds, bar where doubt > 0 and sure + doubt >= bar.views
      union
      select bucket from pageview_bucket
      where (select sum(cutoff) from hours) >= (select views from bar) and source_id in (select id from hours)
    ), counts as (
      select title, views from listed where cutoff = 0 or bucket not in (select bucket from opened)
      union all
      select substr(line, strpos(line, ' ') + 1), split_part(line, ' ', 1)::bigint
      from pageview_bucket, string_to_table(lines, chr(10)) line
      where source_id = any (array(select id from hours)) and bucket = any (array(select bucket from opened))
    )
    select ${day}::date as day, row_number() over (order by views desc, title) as rank, title, views
    from (select title collate "C", sum(views) as views from counts group by 1 order by 2 desc, 1 limit ${limit}) top
    order by rank`;
}

/** The most-read articles of each imported day, by day and rank; ties go by title. */
export function topArticles(
  sql: Sql,
  query: TopQuery & { limit: number },
): Promise<TopArticle[]> {
  const { wiki, agent = "user", limit } = query;
  return inSnapshot(sql, async (tx) => {
    const days = await viewedDays(tx, query);
    const whole = await tx<TopArticle[]>`
      select day, t.rank, t.title, t.views
      from pageview_chosen, unnest(titles[:${limit}], title_views[:${limit}]) with ordinality t (title, views, rank)
      where wiki = ${wiki} and agent = ${agent} and kind <> 'hourly'
        and day between ${days[0]?.day ?? null} and ${
      days.at(-1)?.day ?? null
    }`;
    const summed: TopArticle[][] = [];
    for (const { day, kind } of days) {
      if (kind === "hourly") {
        summed.push(await topOfHours(tx, wiki, agent, day, limit));
      }
    }
    return [...whole, ...summed.flat()].sort((a, b) =>
      a.day.localeCompare(b.day) || a.rank - b.rank
    );
  });
}
