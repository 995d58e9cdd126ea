import type { LogEvent } from "../../shared/domain/log_event.ts";
import type { Transaction } from "../postgres/connect.ts";
import { EVERYTHING, noteNeverDeleted, noteShown } from "./hidden_revisions.ts";
import { hideEverywhere } from "./hide.ts";
import { type Diff, revisionOfDiff } from "./hide_in_alerts.ts";
import { type EditToHide, HIDEABLE } from "./hiding.ts";
import { revisionsOf } from "./incoming.ts";
import type { Fate, TitleHistory } from "./title_history.ts";

export interface FatedEdit {
  meta_id: string;
  wiki: string;
  rev_new: number | null;
  fate: Fate;
}

/** The revisions of a title, up to an entry, that quotes and alerts hold. They outlive the edits. */
async function shownRevisions(
  tx: Transaction,
  { wiki, title, dt }: LogEvent,
  history: TitleHistory,
): Promise<number[]> {
  const ofPage = () =>
    tx`wiki = ${wiki} and title = ${title} and dt <= ${dt}::text::timestamptz`;
  const quoted = await tx<{ rev_id: number }[]>`
    select rev_id from wm_addition where ${ofPage()}
    union select rev_id from wm_bulletin where ${ofPage()}
    union select (headline_detail ->> 'rev_id')::bigint from wm_spike
    where headline_detail @> ${tx.json({ wiki, title })}
      and (headline_detail ->> 'dt')::timestamptz <= ${dt}::text::timestamptz`;
  const alerts = await tx<{ diffs: Diff[] | null }[]>`
    select evidence -> 'diffs' as diffs from wm_spike
    where wiki = ${wiki} and title = ${title} and kind <> 'region'
    union all
    select jsonb_path_query_array(evidence, '$.diffs[*] ? (@.title == $title)', ${
    tx.json({ title })
  })
    from wm_spike where wm_evidence_pages(evidence) @> array[${`${wiki}:${title}`}]`;
  // Evidence may keep the title of its time, which the article has since left.
  const hadLeft = (diff: Diff) =>
    diff.title === title &&
    history.ofEdit({ ...diff, type: "edit", time: Date.parse(diff.at) })
        .deletion === "never";
  const listed = alerts.flatMap(({ diffs }) => diffs ?? [])
    .filter((diff) => diff.wiki === wiki && diff.at <= dt && !hadLeft(diff))
    .flatMap((diff) => revisionOfDiff(diff) ?? []);
  return [...quoted.map(({ rev_id }) => rev_id), ...listed];
}

/**
 * Hides the edits of deleted pages, and lets the text of restored ones be read again. `edits` are
 * all those whose fate `entry` may have changed.
 */
export async function applyDeletions(
  tx: Transaction,
  entry: LogEvent,
  history: TitleHistory,
  edits: FatedEdit[],
): Promise<void> {
  const { wiki, action } = entry;
  const fate = history.ofEntry(entry);
  for (const deletion of ["deleted", "restored"] as const) {
    const own = edits.filter((edit) => edit.fate.deletion === deletion);
    const isOwnPage = action === "delete" && fate.deletion === deletion;
    if (own.length === 0 && !isOwnPage) continue;
    const revisions = revisionsOf(own).map(({ rev_id }) => rev_id);
    if (isOwnPage) {
      const stored = new Set(edits.map((edit) => edit.rev_new));
      const shown = await shownRevisions(tx, entry, history);
      revisions.push(...shown.filter((id) => !stored.has(id)));
    }
    await hideEverywhere(tx, {
      wiki,
      revisions,
      parts: { ...EVERYTHING, text: deletion === "deleted" },
      edits: await tx.unsafe<EditToHide[]>(
        `select ${HIDEABLE} from wm_edit
        where meta_id = any (array(select json_array_elements_text($1::text::json)))`,
        [JSON.stringify(own.map((edit) => edit.meta_id))],
      ),
      deleted: { title: isOwnPage ? entry.title : null, dt: entry.dt },
    }, "deletion");
  }
  if (action === "move") {
    const spared = edits.filter((edit) => edit.fate.deletion === "never");
    await noteNeverDeleted(tx, revisionsOf(spared));
  }
  const standing = edits.filter((edit) => edit.fate.deletion !== "deleted");
  // The API also reports the revisions of a deleted page as gone.
  await noteShown(
    tx,
    revisionsOf(standing),
    action === "restore" ? ["deletion", "api"] : ["deletion"],
  );
}
