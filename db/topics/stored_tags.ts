import { type ItemFacts, NO_FACTS } from "../../shared/domain/place_fields.ts";
import type { Sql, Transaction } from "../postgres/connect.ts";
import type { EditRow } from "../edits/writes.ts";
import { SUBJECT_OF_EDIT } from "./subjects.ts";

const WITH_FACTS =
  `wm_edit e left join wm_subject s on s.subject = ${SUBJECT_OF_EDIT}`;

/** Facts stored before a field was declared get that field's empty value. */
const FACTS = `'${JSON.stringify(NO_FACTS)}'::jsonb || facts as page_facts`;

/** An edit's topics, and all that they depend on. */
export type StoredTags =
  & Pick<EditRow, "meta_id" | "wiki" | "title" | "comment" | "page_qid">
  & {
    seq: number;
    page_facts: ItemFacts | null;
    topics: string[];
    topic_reasons: string[] | null;
  };

/** The next edits in the order in which they were stored. */
export function storedTagsAfter(
  sql: Sql,
  seq: number,
  limit: number,
): Promise<StoredTags[]> {
  return sql.unsafe<StoredTags[]>(
    `select meta_id, seq, wiki, title, comment, page_qid, ${FACTS}, topics, topic_reasons
    from ${WITH_FACTS} where seq > $1 order by seq limit $2`,
    [seq, limit],
  );
}

export type EditWithTags = EditRow & StoredTags;

export async function storedEdits(
  tx: Transaction,
  ids: string[],
): Promise<EditWithTags[]> {
  const rows = await tx.unsafe<(Omit<EditWithTags, "dt"> & { dt: Date })[]>(
    `select e.*, ${FACTS} from ${WITH_FACTS}
    where meta_id in (select jsonb_array_elements_text($1::text::jsonb))`,
    [JSON.stringify(ids)],
  );
  return rows.map((row) => ({ ...row, dt: row.dt.toISOString() }));
}

/** The edits of each item that were stored since its time. */
export async function storedEditsOfItems(
  sql: Sql,
  items: { qid: string; since: Date }[],
): Promise<EditWithTags[]> {
  const rows = await sql.unsafe<(Omit<EditWithTags, "dt"> & { dt: Date })[]>(
    `select e.*, ${FACTS}
    from jsonb_to_recordset($1::text::jsonb) as item (qid text, since timestamptz), ${WITH_FACTS}
    where e.page_qid = item.qid and e.stored_at >= item.since`,
    [JSON.stringify(items)],
  );
  return rows.map((row) => ({ ...row, dt: row.dt.toISOString() }));
}
