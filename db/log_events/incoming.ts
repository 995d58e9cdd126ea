import type { Edit } from "../../shared/domain/edit.ts";
import type { Transaction } from "../postgres/connect.ts";
import { type Concealable, concealerFor } from "./conceal.ts";
import {
  EVERYTHING,
  noteHidden,
  readHiddenRevisions,
  type Revision,
} from "./hidden_revisions.ts";
import { type Fate, readTitleHistory, TitleHistory } from "./title_history.ts";

export function revisionsOf(
  edits: Pick<Edit, "wiki" | "rev_new">[],
): Revision[] {
  return edits.flatMap(({ wiki, rev_new }) =>
    rev_new ? { wiki, rev_id: rev_new } : []
  );
}

/**
 * Applies the stored log to edits that are about to be stored. Returns those that it changes, by
 * id: under their article's present title, and without what is hidden.
 */
export async function applyLog<Row extends Edit & Concealable>(
  tx: Transaction,
  rows: Row[],
): Promise<Map<string, Row>> {
  const since = rows.reduce((min, { dt }) => dt < min ? dt : min, "9999");
  const [store] = await tx<[{ hasLog: boolean; hasHidden: boolean }]>`
    select coalesce((select max(dt) from wm_log_event) >= ${since}::text::timestamptz, false) as "hasLog",
      exists (select from wm_hidden_revision) as "hasHidden"`;
  if (!store.hasLog && !store.hasHidden) return new Map();

  const history = store.hasLog
    ? await readTitleHistory(tx, rows, since)
    : new TitleHistory([]);
  const hidden = new Map(
    (store.hasHidden ? await readHiddenRevisions(tx, revisionsOf(rows)) : [])
      .map((parts) => [`${parts.wiki}:${parts.rev_id}`, parts]),
  );
  if (history.entries.length === 0 && hidden.size === 0) return new Map();

  const affected = rows.flatMap((row) => {
    const { wiki, title, type, dt, rev_new } = row;
    const fate = history.ofEdit({ wiki, title, type, time: Date.parse(dt) });
    const parts = fate.deletion === "never"
      ? hidden.get(`${wiki}:${rev_new}`)
      : EVERYTHING;
    return parts || fate.title !== title ? { row, fate, parts } : [];
  });
  const revisionsIf = (deletion: Fate["deletion"]) =>
    revisionsOf(
      affected.flatMap(({ row, fate }) =>
        fate.deletion === deletion ? row : []
      ),
    );
  await noteHidden(tx, revisionsIf("deleted"), EVERYTHING, "deletion");
  const restored = { ...EVERYTHING, text: false };
  await noteHidden(tx, revisionsIf("restored"), restored, "deletion");

  const concealed = affected.flatMap(({ row, parts }) => parts ? row : []);
  const conceal = concealed.length > 0 && await concealerFor(tx, concealed);
  return new Map(affected.map(({ row, fate, parts }) => [row.meta_id, {
    // COPY takes its columns from the first row, so each has them all.
    comment_hidden: null,
    hidden_editor: null,
    ...parts && conceal ? conceal(row, parts) : row,
    title: fate.title,
    original_title: fate.title === row.title ? null : row.title,
  }]));
}
