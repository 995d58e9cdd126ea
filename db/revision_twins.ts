import { type Edit, revisionId } from "../shared/edit.ts";
import type { Transaction } from "./connect.ts";

type Revision = Pick<Edit, "meta_id" | "wiki" | "rev_new">;

/**
 * Leaves out the revisions that are held under their other id: a dump's copy of
 * a stream's event, or the reverse. Two events of the stream are never twins.
 */
export async function withoutTwins<Row extends Revision>(
  tx: Transaction,
  rows: Row[],
): Promise<Row[]> {
  const dumpIdOf = ({ wiki, rev_new }: Revision) =>
    revisionId(wiki, rev_new ?? 0);
  const isDumped = (row: Revision) => row.meta_id === dumpIdOf(row);
  const streamed = rows.filter((row) => row.rev_new && !isDumped(row));
  const dumped = rows.filter(isDumped);
  if (streamed.length + dumped.length === 0) return rows;
  // Not prepared: a plan made while the table was small would go on scanning it.
  const stored = await tx.unsafe<Revision[]>(
    `select meta_id, wiki, rev_new from wm_edit where meta_id = any ($1::text[])
    union all
    select meta_id, wiki, rev_new from wm_edit where rev_new = any ($2::bigint[]) and meta_id not like 'rev:%'`,
    [streamed.map(dumpIdOf), dumped.map((row) => String(row.rev_new))],
  );
  const fromDump = new Set(stored.filter(isDumped).map(dumpIdOf));
  const fromStream = new Set(
    [...stored.filter((row) => !isDumped(row)), ...streamed].map(dumpIdOf),
  );
  return rows.filter((row) =>
    !(isDumped(row) ? fromStream : fromDump).has(dumpIdOf(row))
  );
}
