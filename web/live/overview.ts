import type { StoredEdit } from "../../db/edit_reads.ts";

export const LIST_LENGTH = 50;

/** An edit with what the list shows of it. */
export type ListedEdit =
  & Pick<
    StoredEdit,
    | "meta_id"
    | "wiki"
    | "title"
    | "user_text"
    | "bot"
    | "added"
    | "removed"
    | "rev_new"
    | "page_country_codes"
    | "topics"
  >
  & { dt: string };

/** `live` is the last hour; `past` is the latest stored day, when nothing recent is stored. */
export interface Period {
  kind: "live" | "past";
  from: string;
  /** Exclusive. */
  to: string;
}

/** The first page's data, as of one position in the event stream. */
export interface Overview {
  position: number;
  /** Null when the store is empty. */
  period: Period | null;
  /** Edits by country code, with the total under `*`. */
  counts: Record<string, number>;
  edits: ListedEdit[];
}

export interface EditEvent {
  kind: "edit" | "correction";
  position: number;
  edit: ListedEdit;
}

export function isWithin(period: Period | null, { dt }: ListedEdit): boolean {
  return period !== null && dt >= period.from && dt < period.to;
}

function newestFirst(a: ListedEdit, b: ListedEdit): number {
  return a.dt + a.meta_id < b.dt + b.meta_id ? 1 : -1;
}

/**
 * The overview after those of `events` that it does not include yet. A correction
 * does not say where the edit was counted before, so it changes the list alone.
 */
export function withEvents(overview: Overview, events: EditEvent[]): Overview {
  const counts = { ...overview.counts };
  const edits = new Map(overview.edits.map((edit) => [edit.meta_id, edit]));
  let { position } = overview;
  for (const { kind, edit, ...event } of events) {
    if (event.position <= position) continue;
    position = event.position;
    if (overview.period && edit.dt >= overview.period.to) continue;
    edits.set(edit.meta_id, edit);
    if (kind !== "edit" || !isWithin(overview.period, edit)) continue;
    for (const code of ["*", ...edit.page_country_codes]) {
      counts[code] = (counts[code] ?? 0) + 1;
    }
  }
  const listed = [...edits.values()].filter((e) => isWithin(overview.period, e))
    .sort(newestFirst).slice(0, LIST_LENGTH);
  return { ...overview, position, counts, edits: listed };
}
