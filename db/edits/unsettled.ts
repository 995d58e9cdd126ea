import {
  type Edit,
  EVENT_COLUMNS,
  type RawEvent,
} from "../../shared/domain/edit.ts";
import type { LookupState } from "../../shared/domain/placement.ts";
import type { Page } from "../../shared/domain/wikis.ts";
import type { Sql } from "../postgres/connect.ts";

export type UnsettledPage = Page & { edits: number; pending: boolean };

/**
 * The pages worth asking Wikidata about again, busiest first: those with pending
 * edits, and those that had no item when an edit was stored in the last day.
 * The longer such a page has been quiet, the less often it is due.
 */
export function unsettledPages(
  sql: Sql,
  limit: number,
): Promise<UnsettledPage[]> {
  return sql<UnsettledPage[]>`
    select wiki, title, edits, pending
    from (
      select wiki, title, count(*) as edits, max(stored_at) as last_stored,
        bool_or(lookup = 'pending') as pending
      from wm_edit
      where lookup = 'pending' or (lookup = 'no-item' and stored_at > now() - interval '1 day')
      group by wiki, title
    ) unsettled
    left join wikidata_page p using (wiki, title)
    where pending or p.qid is not null or p.checked_at is null
      or now() - p.checked_at > greatest(interval '1 minute', (now() - last_stored) / 4)
    order by edits desc, last_stored desc
    limit ${limit}`;
}

export type UnsettledEdit = Edit & {
  /** The place of its page in the request. */
  index: number;
  /** Its position when it was stored or last changed, as by a move to this page. */
  seq: number;
  raw: RawEvent | null;
};

/** The edits of each page that are in one of `states` and past `after`, by page and then `seq`. */
export async function unsettledEdits(
  sql: Sql,
  pages: {
    wiki: string;
    title: string;
    states: LookupState[];
    after: number;
  }[],
  limit: number,
): Promise<UnsettledEdit[]> {
  const asked = pages.map((page, index) => ({ ...page, index }));
  const rows = await sql<(Omit<UnsettledEdit, "dt"> & { dt: Date })[]>`
    select index, greatest(seq, revised_seq) as seq, raw, ${
    sql(EVENT_COLUMNS.map((column) => `e.${column}`))
  }
    from jsonb_to_recordset(${sql.json(asked)})
      as p (index int, wiki text, title text, states text[], after bigint)
    join wm_edit e
      on (e.wiki, e.title) = (p.wiki, p.title) and lookup = any (states)
        and greatest(seq, revised_seq) > after
    order by 1, 2
    limit ${limit}`;
  return rows.map((row) => ({ ...row, dt: row.dt.toISOString() }));
}
