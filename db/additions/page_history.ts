// A page's read revisions, as they are needed to trace its passages, and the writing of the result.
import type { Source } from "../../shared/domain/addition.ts";
import type {
  Author,
  News,
  ReadRevision,
  Step,
  TracedPassage,
} from "../../shared/domain/revision_change.ts";
import type { Page } from "../../shared/domain/wikis.ts";
import { cleanJson } from "../../shared/text/clean.ts";
import type { Revision } from "../log_events/hidden_revisions.ts";
import type { Transaction } from "../postgres/connect.ts";
import type { Queryable } from "../postgres/snapshot.ts";
import type { Positions } from "../spikes/pages.ts";
import { CHECK_WAITS } from "./checks.ts";

export interface StoredRevision {
  rev_id: number;
  dt: Date;
  user: string | null;
  bot: boolean;
  comment: string | null;
  /** What the edit did, where its summary no longer says. */
  purpose: string | null;
  /** Null until it is read. */
  steps: Step[] | null;
  reverted: boolean;
  /** Wikipedia has hidden its text. */
  hidden: boolean;
  /** Null when it has no addition. */
  passages: TracedPassage[] | null;
}

export interface AdditionRow {
  wiki: string;
  rev_id: number;
  text: string;
  sources: Source[];
  links: string[];
  standing: boolean;
  author: Author;
  passages: TracedPassage[];
  news: News | null;
}

type PageSpan = Page & { from: Date; to: Date };

/** The revisions that had been read when their text was hidden, between two positions. */
export async function readHiddenAfterReading(
  sql: Queryable,
  { after, upTo }: Positions,
): Promise<Revision[]> {
  return await sql<Revision[]>`
    select wiki, rev_id from wm_hidden_revision h join wm_revision r using (wiki, rev_id)
    where h.seq > ${after} and h.seq <= ${upTo} and h.text_hidden and r.steps is not null`;
}

/** The pages to which revisions belong, each with the times of the first and the last of them. */
export async function readPagesOf(
  sql: Queryable,
  revisions: Revision[],
): Promise<PageSpan[]> {
  const keys = revisions.map(({ wiki, rev_id }) => ({ wiki, rev_id }));
  return await sql<PageSpan[]>`
    select e.wiki, e.title, min(e.dt) as "from", max(e.dt) as "to"
    from json_to_recordset(${
    JSON.stringify(keys)
  }::text::json) as k (wiki text, rev_id bigint)
    join wm_revision r using (wiki, rev_id) join wm_edit e on e.meta_id = r.meta_id
    group by 1, 2`;
}

/** A page's revisions during a span, and `around` edits before and after it, oldest first. */
export async function readPageRevisions(
  sql: Queryable,
  { wiki, title, from, to }: PageSpan,
  around: number,
): Promise<StoredRevision[]> {
  const edits = () =>
    sql`
      select meta_id, wiki, rev_new, dt, user_text, bot, comment, purpose from wm_edit
      where wiki = ${wiki} and title = ${title}`;
  return await sql<StoredRevision[]>`
    select r.rev_id, e.dt, e.user_text as "user", e.bot, e.comment, e.purpose, r.steps, r.reverted,
      exists (
        select from wm_hidden_revision h where (h.wiki, h.rev_id) = (r.wiki, r.rev_id) and h.text_hidden offset 0
      ) as hidden,
      (select passages from wm_addition a where (a.wiki, a.rev_id) = (r.wiki, r.rev_id)) as passages
    from (
      (${edits()} and dt < ${from} order by dt desc limit ${around})
      union all (${edits()} and dt >= ${from} and dt <= ${to})
      union all (${edits()} and dt > ${to} order by dt limit ${around})
    ) as e, lateral (
      select * from wm_revision r
      where (r.wiki, r.rev_id) = (e.wiki, e.rev_new) and r.meta_id = e.meta_id offset 0
    ) as r
    order by r.rev_id`;
}

/** Marks revisions as read and stores additions, apart from hidden ones. The caller is the edit writer. */
export async function writeAdditions(
  tx: Transaction,
  read: ReadRevision[],
  additions: AdditionRow[],
): Promise<void> {
  const traces = read.map(({ passages: _, ...trace }) => trace);
  await tx`
    update wm_revision r set state = 'read', steps = t.steps, reverted = t.reverted
    from json_populate_recordset(null::wm_revision, ${
    JSON.stringify(traces)
  }::text::json) as t
    where (r.wiki, r.rev_id) = (t.wiki, t.rev_id)`;
  await tx`
    with written as (
      insert into wm_addition
        (wiki, rev_id, title, page_qid, dt, text, sources, links, standing, author, passages, news, check_at)
      select a.wiki, a.rev_id, e.title, e.page_qid, e.dt, a.text, a.sources, a.links, a.standing, a.author,
        a.passages, a.news, now() + ${CHECK_WAITS[0]} * interval '1 ms'
      from json_populate_recordset(null::wm_addition, ${
    JSON.stringify(cleanJson(additions))
  }::text::json) as a
      join wm_revision r using (wiki, rev_id) join wm_edit e on e.meta_id = r.meta_id
      where not exists (
        select from wm_hidden_revision h where (h.wiki, h.rev_id) = (a.wiki, a.rev_id) and h.text_hidden)
      on conflict (wiki, rev_id) do update set standing = excluded.standing, passages = excluded.passages,
        news = excluded.news, seq = excluded.seq
      returning wiki, rev_id, coalesce((news ->> 'standing')::boolean, standing) as standing,
        to_timestamp((news ->> 'withdrawnAt')::float8 / 1000) as withdrawn_at
    )
    update wm_bulletin b set standing = w.standing, withdrawn_at = w.withdrawn_at, seq = nextval('wm_change_seq')
    from written w where (b.wiki, b.rev_id) = (w.wiki, w.rev_id) and b.standing <> w.standing`;
}
