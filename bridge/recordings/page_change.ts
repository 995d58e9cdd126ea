// Turns the events of Wikimedia's other streams into those of `recentchange`: mediawiki.page_change.v1,
// mediawiki.revision-create and mediawiki.revision-visibility-change.
import { isRecord, type RawEvent } from "../../shared/domain/edit.ts";
import { HIDDEN_BITS } from "../../shared/domain/log_event.ts";
import { type Fields, structured } from "./columns.ts";
import { codeOf, flagOf, integerOf, keywordOf, textOf } from "./values.ts";

const ITEM = /^Q\d{1,12}$/;

/** The Wikidata item that a recorded event names. */
export function recordedItem(
  { wikibase_item_id: id }: RawEvent,
): string | null {
  return typeof id === "string" && ITEM.test(id) ? id : null;
}

/** The members of a log entry that was saved as a table's row. */
export function logFieldsOf(fields: Fields): RawEvent {
  const given = structured(fields.logParams);
  return {
    log_id: integerOf(fields.logId),
    log_type: keywordOf(fields.logType),
    log_action: keywordOf(fields.logAction),
    // A data frame may have spread the parameters over columns of their own.
    log_params: isRecord(given) ? given : {
      target: textOf(fields.logTarget),
      details: structured(fields.logDetails),
      type: keywordOf(fields.logIdsType),
      ids: structured(fields.logIds),
      nfield: integerOf(fields.logHidden),
    },
  };
}

function logged(log_type: string, log_action: string, log_params = {}) {
  return { type: "log", log_type, log_action, log_params };
}

function visibilityOf(fields: Fields): RawEvent {
  const bit = (visible: unknown, part: keyof typeof HIDDEN_BITS) =>
    flagOf(visible) === false ? HIDDEN_BITS[part] : 0;
  return logged("delete", "revision", {
    ids: [integerOf(fields.newRevision)],
    nfield: bit(fields.textVisible, "text") +
      bit(fields.commentVisible, "comment") + bit(fields.userVisible, "user"),
  });
}

function editOf(fields: Fields, type: string): RawEvent {
  const method = keywordOf(fields.revertMethod);
  return {
    type,
    wikibase_item_id: codeOf(fields.item),
    revert: method && { method },
  };
}

function pageChangeOf(kind: string, fields: Fields, event: RawEvent): RawEvent {
  switch (kind) {
    case "create":
    case "edit": {
      // Known by its revision, it is not counted twice beside a recording of `recentchange`.
      const meta = isRecord(event.meta) && integerOf(fields.newRevision)
        ? { ...event.meta, id: undefined }
        : event.meta;
      return { ...editOf(fields, kind === "create" ? "new" : "edit"), meta };
    }
    case "move":
      return {
        ...logged("move", "move", {
          target: event.title,
          target_ns: event.namespace,
        }),
        title: textOf(fields.oldTitle)?.normalize() ?? event.title,
        namespace: integerOf(fields.oldNamespace) ?? event.namespace,
      };
    case "delete":
      // This stream does not say when a redirect only makes way for a move.
      return logged(
        "delete",
        flagOf(fields.isRedirect) ? "delete_redir" : "delete",
      );
    case "undelete":
      return logged("delete", "restore");
    case "visibility_change":
      return visibilityOf(fields);
    default:
      return { type: kind };
  }
}

/** The members of `event` that differ because its record is from one of the other streams. */
export function changeOf(fields: Fields, event: RawEvent): RawEvent | null {
  const kind = keywordOf(fields.changeKind);
  if (kind) return pageChangeOf(kind, fields, event);
  const stream = textOf(fields.stream) ?? "";
  if (/revision.visibility/.test(stream)) return visibilityOf(fields);
  if (!/revision.create/.test(stream)) return null;
  return editOf(fields, integerOf(fields.oldRevision) ? "edit" : "new");
}
