// One subject across languages: a Wikidata item's articles, or one article that has no item.
import type { Period } from "../../shared/time/time.ts";
import type { Page } from "../../shared/domain/wikis.ts";
import type { StoredEdit } from "./reads.ts";
import type { Queryable } from "../postgres/snapshot.ts";
import { type Spike, SPIKE_COLUMNS } from "../spikes/reads.ts";
import { subjectOf } from "../topics/subjects.ts";

/** A timeline is drawn from at most this many of the period's latest edits. */
export const MOST_EDITS_DRAWN = 20_000;

export interface StoredArticle extends Page {
  page_qid: string | null;
  country_codes: string[];
  topics: string[];
  first_edit_at: Date;
}

export type SubjectEdit = Pick<
  StoredEdit,
  | "dt"
  | "wiki"
  | "title"
  | "user_text"
  | "bot"
  | "comment"
  | "rev_new"
  | "added"
  | "removed"
  | "old_len"
>;

/** The subject of an article or item, as its latest edit has it; null when none is stored. */
export async function readArticle(
  sql: Queryable,
  named: Page | { item: string },
): Promise<StoredArticle | null> {
  const matching = "item" in named
    ? sql`page_qid = ${named.item}`
    : sql`wiki = ${named.wiki} and title = ${named.title}`;
  // An edit still waiting for Wikidata must not hide the item that those before it have.
  const [row] = await sql<StoredArticle[]>`
    select wiki, title, page_qid, page_country_codes as country_codes, topics,
      least(
        (select min(dt) from wm_edit e where e.page_qid = latest.page_qid),
        (select min(dt) from wm_edit e where e.wiki = latest.wiki and e.title = latest.title)
      ) as first_edit_at
    from (select * from wm_edit where ${matching} order by dt desc limit 100) as latest
    order by page_qid is null, ${
    "item" in named ? sql`wiki <> 'enwiki',` : sql``
  } dt desc limit 1`;
  return row ?? null;
}

/** SQL for a subject's latest edits: its item's, and those made before its articles had the item. */
function editsOf(
  sql: Queryable,
  { page_qid, wiki, title }: StoredArticle,
  { from, to }: Period,
  limit: number,
) {
  const columns =
    sql`dt, wiki, title, user_text, bot, comment, rev_new, added, removed, old_len`;
  const latest = () =>
    sql`dt >= ${from} and dt < ${to} order by dt desc limit ${limit}`;
  return sql`
    with placed as materialized (
      select ${columns} from wm_edit where page_qid = ${page_qid} and ${latest()}
    )
    table placed
    union all
    select unplaced.*
    from (select wiki, title from placed union select ${wiki}, ${title}) as page, lateral (
      select ${columns} from (
        select * from wm_edit e where e.wiki = page.wiki and e.title = page.title and ${latest()}
      ) as own where page_qid is null
    ) as unplaced
    order by dt desc limit ${limit}`;
}

/** Newest first. */
export async function readArticleEdits(
  sql: Queryable,
  subject: StoredArticle,
  period: Period,
  limit: number,
): Promise<SubjectEdit[]> {
  return [
    ...await sql<SubjectEdit[]>`${editsOf(sql, subject, period, limit)}`,
  ];
}

/** A subject's edits in one language. */
export interface Edition extends Page {
  edits: number;
  /** Distinct people, without bots. */
  editors: number;
  first_edit_at: Date;
  last_edit_at: Date;
  /** Epoch milliseconds at which a step begins, with its edits. Steps without any are left out. */
  steps: [at: number, edits: number][];
}

/** The most edited first. `step` is in milliseconds. */
export async function readEditions(
  sql: Queryable,
  subject: StoredArticle,
  period: Period,
  step: number,
): Promise<Edition[]> {
  const rows = await sql<Edition[]>`
    with edits as materialized (${
    editsOf(sql, subject, period, MOST_EDITS_DRAWN)
  })
    select * from (
      select wiki, (array_agg(title order by dt desc))[1] as title, count(*) as edits,
        count(distinct user_text collate "C") filter (where not bot) as editors,
        min(dt) as first_edit_at, max(dt) as last_edit_at
      from edits group by wiki
    ) as totals join (
      select wiki, json_agg(json_build_array(at, edits)) as steps from (
        select wiki, floor(date_part('epoch', dt) * 1000 / ${step}) * ${step} as at, count(*) as edits
        from edits group by 1, 2
      ) as counted group by wiki
    ) as courses using (wiki)
    order by edits desc, wiki`;
  return [...rows];
}

/** The alerts about a subject in a period, the last raised first. */
export async function readSubjectAlerts(
  sql: Queryable,
  subject: StoredArticle,
  { from, to }: Period,
  limit: number,
): Promise<Spike[]> {
  const names = [
    subjectOf(subject, subject.page_qid),
    subjectOf(subject, null),
  ];
  return [
    ...await sql<Spike[]>`
      select ${sql(SPIKE_COLUMNS)} from wm_spike
      where subject = any (${names}::text[]) and quiet_at >= ${from} and detected_at < ${to}
      order by detected_at desc limit ${limit}`,
  ];
}

/** The days whose edits retention has removed, though their counts remain. */
export async function readExpiredDays(
  sql: Queryable,
  { from, to }: Period,
): Promise<Period[]> {
  return [
    ...await sql<Period[]>`
      select day::timestamptz as from, (day + 1)::timestamptz as to from wm_expired_day
      where day >= ${from}::timestamptz::date and day <= ${to}::timestamptz::date`,
  ];
}
