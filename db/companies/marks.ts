import { type ItemMarks, NO_MARKS } from "../../shared/domain/companies.ts";
import type { Sql, Transaction } from "../postgres/connect.ts";

/**
 * The `symbols`, `symbol_links` and `category` of items, as a function that gives empty marks for
 * null or an unknown item. Inside a query, join `lateral wm_item_marks(page_qid)` instead.
 * Call it inside `asEditWriter`, so that a link that arrives meanwhile is not missed.
 */
export async function readItemMarks(
  sql: Sql | Transaction,
  qids: (string | null)[],
): Promise<(qid: string | null) => ItemMarks> {
  const asked = [...new Set(qids.filter((qid) => qid !== null))];
  const rows = asked.length === 0
    ? []
    : await sql<(ItemMarks & { qid: string })[]>`
    select qid, m.* from unnest(${asked}::text[]) as qid, wm_item_marks(qid) m`;
  const marks = new Map(rows.map(({ qid, ...rest }) => [qid, rest]));
  return (qid) => marks.get(qid ?? "") ?? NO_MARKS;
}
