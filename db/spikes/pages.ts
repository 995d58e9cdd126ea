import type { Purpose } from "../../shared/domain/edit_purpose.ts";
import { hiddenName, isHiddenName } from "../../shared/domain/people.ts";
import type { Queryable } from "../postgres/snapshot.ts";

/** Epoch milliseconds. */
export interface Span {
  from: number;
  to: number;
}

/** Positions of `wm_change_seq`: past `after`, up to and including `upTo`. */
export interface Positions {
  after: number;
  upTo: number;
}

/** What the detectors read of an edit. */
export interface WatchedEdit {
  meta_id: string;
  time: number;
  wiki: string;
  title: string;
  script_url: string;
  created: boolean;
  user: string | null;
  bot: boolean;
  comment: string | null;
  /** Set where the summary is hidden, or the event itself said that the edit is a revert. */
  purpose: Purpose | null;
  /** It came with neither a summary nor a size, as in some histories. */
  bare: boolean;
  bytes: number;
  revision: number | null;
  page_qid: string | null;
  countries: string[];
  topics: string[];
  /** The editor's key, on every edit of a list in which some name is hidden. */
  person?: string;
}

/** The SQL that reads each member from `wm_edit`. */
const WATCHED: Record<Exclude<keyof WatchedEdit, "person">, string> = {
  meta_id: "meta_id",
  time: "round(date_part('epoch', dt) * 1000)",
  wiki: "wiki",
  title: "title",
  script_url: "server_url || server_script_path",
  created: "type = 'new'",
  user: "user_text",
  bot: "bot",
  comment: "comment",
  purpose: "purpose",
  bare: "comment is null and comment_hidden is not true and added = removed",
  bytes: "added - removed",
  revision: "rev_new",
  page_qid: "page_qid",
  countries: "page_country_codes",
  topics: "topics",
};

export const WATCHED_COLUMNS = Object.entries(WATCHED)
  .map(([name, value]) => `${value} as ${name}`).join(", ");

/** SQL for the edits stored or corrected between the positions $1 and $2. */
export const CHANGED_EDITS = `
  select dt, page_qid, wiki, title, page_country_code, false as corrected
  from wm_edit where seq > $1 and seq <= $2
  union all
  select dt, page_qid, wiki, title, page_country_code, true
  from wm_edit where revised_seq > $1 and revised_seq <= $2`;

/** SQL for the edits of the subject `s`: its item's, and those made before its articles had the item. */
export function editsOfSubject(
  columns: string,
  from: string,
  to: string,
): string {
  // Whole-row bounds fit only the index of items or of pages. Given bounds on dt alone, Postgres
  // scans the whole period for every subject when most stored edits belong to one item or page.
  // Before Postgres 18, only the equality ends the scan at the subject's last edit.
  const during = (key: string, value: string) =>
    `(${key}) = (${value})
      and (${key}, dt) >= (${value}, ${from}) and (${key}, dt) <= (${value}, ${to})`;
  const ofItem = during("page_qid", "s.qid");
  const ofPage = during("wiki, title", "p.wiki, p.title");
  return `
    select ${columns} from wm_edit where ${ofItem}
    union all
    select itemless.* from (
      select wiki, title from wm_edit where ${ofItem}
      union
      select split_part(page, ':', 1), substr(page, strpos(page, ':') + 1) from unnest(s.pages) as page
    ) as p, lateral (
      select ${columns} from wm_edit
      where ${ofPage} and page_qid is null offset 0
    ) as itemless`;
}

/** Someone whose name is hidden on only some of their edits must still count as one person. */
export async function withPeople(
  sql: Queryable,
  edits: WatchedEdit[],
): Promise<WatchedEdit[]> {
  if (!edits.some(({ user }) => isHiddenName(user))) return edits;
  const [row] = await sql<{ salt: string }[]>`
    select value #>> '{}' as salt from wm_store where key = 'hidden_name_salt'`;
  const keys = new Map(
    new Set(edits.map(({ user }) => user)).values()
      .map((user) => [user, user ? hiddenName(user, row?.salt ?? "") : ""]),
  );
  return edits.map((edit) => ({ ...edit, person: keys.get(edit.user) }));
}

/** Each subject's edits during its span, in `(dt, meta_id)` order. */
export async function readSubjectEdits(
  sql: Queryable,
  subjects: (Span & { qid: string | null; pages: string[] })[],
): Promise<WatchedEdit[][]> {
  if (subjects.length === 0) return [];
  const rows = await sql.unsafe<(WatchedEdit & { index: number })[]>(
    `select index, e.* from json_to_recordset($1::text::json)
      as s (index integer, qid text, pages text[], "from" float8, "to" float8),
    lateral (
      select * from (${
      editsOfSubject(
        WATCHED_COLUMNS,
        "to_timestamp(s.from / 1000)",
        "to_timestamp(s.to / 1000)",
      )
    }) as e
      order by time, meta_id
    ) as e`,
    [JSON.stringify(subjects.map((subject, index) => ({ ...subject, index })))],
    { prepare: true },
  );
  const bySubject = Map.groupBy(rows, (row) => row.index);
  return await Promise.all(
    subjects.map((_, index) => withPeople(sql, bySubject.get(index) ?? [])),
  );
}
