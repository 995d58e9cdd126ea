import { type Edit, revisionId } from "../../shared/domain/edit.ts";
import type { LookupState } from "../../shared/domain/placement.ts";
import type { Transaction } from "../postgres/connect.ts";

type Revision = Pick<Edit, "meta_id" | "wiki" | "rev_new">;
type HeldEdit = Revision & {
  lookup: LookupState;
  comment_hidden: boolean | null;
};

export interface HeldEdits {
  byId: Map<string, HeldEdit>;
  /**
   * Whether a row is held neither under its id nor as its twin: a dump's copy of
   * a stream's event, or the reverse. Two events of the stream are never twins.
   */
  isNew(row: Revision): boolean;
  /** The `seq` of the last stored edit. */
  position: number;
}

const dumpIdOf = ({ wiki, rev_new }: Revision) =>
  revisionId(wiki, rev_new ?? 0);
const isDumped = (row: Revision) =>
  row.meta_id.startsWith("rev:") && row.meta_id === dumpIdOf(row);

/** What the store already holds of `rows`. */
export async function readHeldEdits(
  tx: Transaction,
  rows: Revision[],
): Promise<HeldEdits> {
  const streamed = rows.filter((row) => row.rev_new && !isDumped(row));
  const dumped = rows.filter(isDumped);
  const [store] = await tx<
    [{ position: number; hasDumped: boolean; hasStreamed: boolean }]
  >`
    select coalesce((select max(seq) from wm_edit), 0) as position,
      coalesce((select min(meta_id) from wm_edit where meta_id >= 'rev:') like 'rev:%', false) as "hasDumped",
      (select min(rev_new) from wm_edit where meta_id not like 'rev:%') is not null as "hasStreamed"`;
  const ids = rows.map((row) => row.meta_id)
    .concat(store.hasDumped ? streamed.map(dumpIdOf) : []);
  // Not prepared: a plan made while the table was small would go on scanning it.
  const held = await tx.unsafe<HeldEdit[]>(
    `select meta_id, wiki, rev_new, lookup, comment_hidden from wm_edit
    where meta_id = any (array(select json_array_elements_text($1::text::json)))
    union all
    select meta_id, wiki, rev_new, lookup, comment_hidden from wm_edit
    where rev_new = any (array(select unnest($2::bigint[]))) and meta_id not like 'rev:%'`,
    [
      JSON.stringify(ids),
      store.hasStreamed ? dumped.map((row) => String(row.rev_new)) : [],
    ],
  );
  const byId = new Map(held.map((row) => [row.meta_id, row]));
  const fromStream = new Set(
    dumped.length === 0
      ? []
      : [...held.filter((row) => !isDumped(row)), ...streamed].map(dumpIdOf),
  );
  const hasTwin = (row: Revision) =>
    isDumped(row)
      ? fromStream.has(row.meta_id)
      : store.hasDumped && row.rev_new !== null && byId.has(dumpIdOf(row));
  return {
    byId,
    isNew: (row) => !byId.has(row.meta_id) && !hasTwin(row),
    position: store.position,
  };
}
