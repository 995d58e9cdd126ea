import { isRecord } from "../../shared/domain/edit.ts";
import { mapPlaceColumns } from "../../shared/domain/place_fields.ts";
import { columnName, type TableShape } from "../../shared/files/table.ts";
import { parsePythonLiteral } from "./python.ts";

/** The columns that can give each field, the most trusted first. */
const COLUMNS = {
  metaId: "meta_id event_id uuid",
  id: "id rcid rc_id",
  time:
    "meta_dt dt timestamp timestamp_unix rev_timestamp rc_timestamp event_timestamp timestamp_utc datetime datetime_utc event_time edit_time created_at ts",
  day: "date date_utc day",
  stamp: "timestamp_unix timestamp",
  clock: "time time_utc",
  wiki: "wiki database dbname wiki_db wiki_id wiki_name",
  host:
    "server_name meta_domain domain host channel server_url site project title_url meta_uri wiki_url url language lang",
  title:
    "title page_title page_page_title rc_title article_title article page page_name",
  namespace:
    "namespace ns page_namespace namespace_id page_namespace_id rc_namespace",
  type: "type change_type edit_type rc_type",
  isNew: "is_new new",
  user:
    "user user_text user_name editor author contributor revision_editor_user_text performer_user_text rev_user_text event_user_text",
  comment:
    "comment summary edit_summary rev_comment revision_comment event_comment",
  bot:
    "bot is_bot is_robot robot performer_user_is_bot performer_is_bot rc_bot",
  minor: "minor is_minor rev_minor_edit revision_is_minor_edit rc_minor",
  patrolled: "patrolled is_patrolled",
  oldLength:
    "length_old old_len old_length old_size prior_state_revision_rev_size",
  newLength: "length_new new_len new_length new_size rev_len revision_rev_size",
  delta:
    "delta size_diff size_change byte_change bytes_changed length_change length_diff",
  added: "added",
  removed: "removed deleted",
  oldRevision:
    "revision_old rev_old old_revid old_revision parent_id rev_parent_id revision_rev_parent_id",
  newRevision:
    "revision_new rev_new revid new_revision revision_id revision_rev_id revision",
  scriptPath: "server_script_path",
  logType: "log_type",
  logAction: "log_action",
  logId: "log_id",
  logParams: "log_params",
  logTarget: "log_params_target",
  logDetails: "log_params_details",
  logIdsType: "log_params_type",
  logIds: "log_params_ids",
  logHidden: "log_params_nfield",
  // Wikimedia's other streams.
  stream: "meta_stream schema",
  changeKind: "page_change_kind",
  changeTime: "dt revision_rev_dt",
  item: "page_wikibase_item_id",
  isRedirect: "page_is_redirect",
  oldTitle: "prior_state_page_page_title",
  oldNamespace: "prior_state_page_namespace_id",
  revertMethod: "revision_revert_method rev_revert_details_rev_revert_method",
  textVisible: "revision_is_content_visible visibility_text",
  commentVisible: "revision_is_comment_visible visibility_comment",
  userVisible: "revision_is_editor_visible visibility_user",
  ...mapPlaceColumns((column) => column),
  page_facts: "page_facts",
  _lookup: "lookup",
  _skip_reason: "skip_reason",
};

type Field = keyof typeof COLUMNS;

/** A field is null when its column is empty, and absent when there is no such column. */
export type Fields = Partial<Record<Field, unknown>>;

const USES = new Map<string, { field: Field; rank: number }[]>();
for (const [field, names] of Object.entries(COLUMNS) as [Field, string][]) {
  names.split(" ").map(columnName).forEach((name, rank) =>
    USES.set(name, [...USES.get(name) ?? [], { field, rank }])
  );
}
const NESTED = new Set(
  "meta length revision performer page visibility revision_editor revision_revert rev_revert_details prior_state prior_state_page prior_state_revision"
    .split(" ").map(columnName),
);

/** Whether `fieldsOf` reads anything from a column. */
export function isKnownColumn(name: string): boolean {
  return USES.has(columnName(name)) || NESTED.has(columnName(name));
}

export const EDIT_TABLE: TableShape = {
  isHeader(names) {
    const gives = (field: Field): boolean =>
      names.some((name) => USES.get(name)?.some((use) => use.field === field));
    return gives("title") &&
      (gives("time") || gives("day") || gives("clock") ||
        names.includes("meta"));
  },
  expected: "a title and a time column, such as wiki,title,timestamp,user",
};

/** The known fields of a table row or a JSON object, flat or nested. */
export function fieldsOf(record: Record<string, unknown>): Fields {
  const fields: Fields = {};
  const ranks: Partial<Record<Field, number>> = {};

  function take(name: string, value: unknown): void {
    const nested = NESTED.has(name) && structured(value);
    if (isRecord(nested)) {
      for (const key in nested) take(name + columnName(key), nested[key]);
      return;
    }
    for (const { field, rank } of USES.get(name) ?? []) {
      if (value === "" || value === null) fields[field] ??= null;
      else if (rank < (ranks[field] ?? Infinity)) {
        fields[field] = value;
        ranks[field] = rank;
      }
    }
  }
  for (const key in record) {
    take(USES.has(key) ? key : columnName(key), record[key]);
  }
  return fields;
}

/** The object or list that a cell spells out in JSON or Python; any other value as it is. */
export function structured(value: unknown): unknown {
  return typeof value === "string" ? parsePythonLiteral(value) ?? value : value;
}
