// The daily readers and editors of companies' articles.
import type { Page } from "../../shared/domain/wikis.ts";
import type { Period } from "../../shared/time/time.ts";
import type { Queryable } from "../postgres/snapshot.ts";

export interface ViewedDay {
  day: string;
  views: number;
  /** The median of the days before; null with too few of them. */
  usual_views: number | null;
  unusual: boolean;
}

export interface EditedDay {
  day: string;
  edits: number;
  human_edits: number;
  editors: number;
}

type Unknown<Row> = { [Key in keyof Row]: Row[Key] | null };

/** A count is null where it is not known, which is not the same as none. */
export type ArticleDay = Unknown<ViewedDay & EditedDay> & { day: string };

export async function saveViews(
  sql: Queryable,
  qid: string,
  days: ViewedDay[],
): Promise<void> {
  await sql`
    insert into wm_company_day (qid, day, views, usual_views, unusual)
    select ${qid}, day, views, usual_views, unusual
    from json_populate_recordset(null::wm_company_day, ${
    JSON.stringify(days)
  }::text::json)
    on conflict (qid, day) do update
    set (views, usual_views, unusual) = (excluded.views, excluded.usual_views, excluded.unusual)`;
}

export async function saveEditing(
  sql: Queryable,
  qid: string,
  days: EditedDay[],
): Promise<void> {
  await sql`
    insert into wm_company_day (qid, day, edits, human_edits, editors)
    select ${qid}, day, edits, human_edits, editors
    from json_populate_recordset(null::wm_company_day, ${
    JSON.stringify(days)
  }::text::json)
    on conflict (qid, day) do update
    set (edits, human_edits, editors) = (excluded.edits, excluded.human_edits, excluded.editors)`;
}

/** The last `count` days of views before `day`, oldest first. */
export async function readViewsBefore(
  sql: Queryable,
  qid: string,
  day: string,
  count: number,
): Promise<{ day: string; views: number }[]> {
  const rows = await sql<{ day: string; views: number }[]>`
    select day, views from wm_company_day
    where qid = ${qid} and day < ${day}::date and views is not null
    order by day desc limit ${count}`;
  return [...rows].reverse();
}

/** Below this many edits a day, the store holds replayed histories and not the whole stream. */
const WHOLE_STREAM = 1000;

/**
 * An article's days, oldest first: the history fetched for the company `qid`, and the store's own
 * edits for days that it lacks. Days of which nothing is known are left out.
 */
export async function readArticleDays(
  sql: Queryable,
  { qid, page }: { qid: string | null; page: Page | null },
  { from, to }: Period,
): Promise<ArticleDay[]> {
  const last = new Date(+to - 1);
  const [wiki, title] = [page?.wiki ?? null, page?.title ?? null];
  return [
    ...await sql<ArticleDay[]>`
      with fetched as (
        select * from wm_company_day where qid = ${qid} and day between ${from}::date and ${last}::date
      ), stored as (
        select dt::date as day, count(*) as edits, count(*) filter (where not bot) as human_edits,
          count(distinct user_text) filter (where not bot) as editors
        from wm_edit
        where wiki = ${wiki} and title = ${title} and dt >= ${from}::date and dt < ${to}
        group by 1
      ), active as (
        select day, edits from wm_day where country_code = '*' and topic = 'all'
      ), recorded as (
        -- In a replayed history, a day without any edit is a quiet day and not a gap.
        (select day from active
          union
          select generate_series(min(day), max(day), '1 day')::date from active
          having max(edits) < ${WHOLE_STREAM})
        except table wm_expired_day
      ), own as (
        select day, coalesce(edits, 0) as edits, coalesce(human_edits, 0) as human_edits,
          coalesce(editors, 0) as editors
        from recorded full join stored using (day)
        where ${title}::text is not null and day between ${from}::date and ${last}::date
      )
      select day, views, usual_views, unusual, coalesce(fetched.edits, own.edits) as edits,
        coalesce(fetched.human_edits, own.human_edits) as human_edits,
        coalesce(fetched.editors, own.editors) as editors
      from fetched full join own using (day) order by day`,
  ];
}
