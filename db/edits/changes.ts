import type { Filtered } from "../../shared/domain/alert_filter.ts";
import { BULLETIN_COLUMNS } from "../bulletins/reads.ts";
import type { Sql } from "../postgres/connect.ts";
import { EDIT_COLUMNS, type StoredEdit } from "./reads.ts";
import { inSnapshot, type Queryable } from "../postgres/snapshot.ts";
import { SPIKE_COLUMNS } from "../spikes/reads.ts";

export const CHANGE_KINDS = [
  "edit",
  "correction",
  "spike",
  "withdrawal",
  "bulletin",
] as const;
export type ChangeKind = typeof CHANGE_KINDS[number];

/** Something that happened to the store, at a position of `wm_change_seq`. */
export interface Change {
  kind: ChangeKind;
  position: number;
  /** What filters match on. */
  filtered: Filtered;
  body: object;
}

interface Source {
  table: string;
  /** An indexed column drawn from `wm_change_seq` under the edit writer's lock. */
  position: string;
  columns: string[];
  filteredOf(row: object): Filtered;
}

/** Copies the fields, so that a frame does not keep the whole row in memory. */
function filteredOf(row: Partial<Filtered>): Filtered {
  const { country_codes = [], topics = [], symbols = [], title = "" } = row;
  const { page_qid = null, wiki = null, category = null } = row;
  return { country_codes, topics, symbols, page_qid, wiki, title, category };
}

const EDITS = {
  table: "wm_edit",
  columns: EDIT_COLUMNS,
  filteredOf: (
    { page_country_codes, topics, page_qid, wiki, title }: StoredEdit,
  ) =>
    filteredOf({
      country_codes: page_country_codes,
      topics,
      page_qid,
      wiki,
      title,
    }),
};

const ALERTS = { position: "seq", filteredOf };

const SOURCES: Record<ChangeKind, Source> = {
  edit: { ...EDITS, position: "seq" },
  correction: { ...EDITS, position: "revised_seq" },
  spike: { ...ALERTS, table: "wm_spike", columns: SPIKE_COLUMNS },
  withdrawal: {
    ...ALERTS,
    table: "wm_spike_withdrawn",
    columns: ["id", "replaced_by", "country_codes", "topics"],
  },
  bulletin: { ...ALERTS, table: "wm_bulletin_told", columns: BULLETIN_COLUMNS },
};

async function readKind(
  sql: Queryable,
  kind: ChangeKind,
  after: number,
  limit: number,
): Promise<Change[]> {
  const source = SOURCES[kind];
  const rows = await sql<{ position: number }[]>`
    select ${sql(source.position)} as position, ${sql(source.columns)}
    from ${sql(source.table)} where ${sql(source.position)} > ${after}
    order by 1 limit ${limit}`;
  return rows.map(({ position, ...body }) => ({
    kind,
    position,
    body,
    filtered: source.filteredOf(body),
  }));
}

/** The first `limit` changes past a position, in commit order. */
export async function readChanges(
  sql: Sql,
  after: number,
  limit: number,
): Promise<Change[]> {
  // Without one snapshot, a commit between two of the reads could be stepped over.
  const kinds = await inSnapshot(
    sql,
    (tx) => Promise.all(CHANGE_KINDS.map((k) => readKind(tx, k, after, limit))),
  );
  return kinds.flat().sort((a, b) => a.position - b.position).slice(0, limit);
}

/** The position of the last committed change; 0 when there is none. */
export async function readLatestPosition(sql: Queryable): Promise<number> {
  const maxima = Object.values(SOURCES).map(({ table, position }) =>
    `(select max(${position}) from ${table})`
  );
  const [row] = await sql.unsafe<{ position: number }[]>(
    `select greatest(0, ${maxima.join(", ")}) as position`,
  );
  return row?.position ?? 0;
}

/** Calls `onCommit` after each write, until the result is disposed of. */
export async function listenForChanges(
  sql: Sql,
  onCommit: () => void,
): Promise<AsyncDisposable> {
  const listener = await sql.listen("wm_edit", onCommit);
  // This fails only if the connection is gone, and the listening with it.
  return { [Symbol.asyncDispose]: () => listener.unlisten().catch(() => {}) };
}
