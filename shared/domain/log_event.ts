import { z } from "zod";
import { cleanText } from "../text/clean.ts";
import { SECOND } from "../time/time.ts";
import {
  filterEvent,
  hashedId,
  isRecord,
  type RawEvent,
  titleOf,
} from "./edit.ts";
import { hasNamespaceList, isArticleTitle } from "./namespaces.ts";
import { languageOfWiki } from "./wikis.ts";

export type LogAction =
  | "move"
  | "protect"
  | "unprotect"
  | "delete"
  | "restore"
  | "hide";

/** Which parts of a revision are hidden. */
export interface HiddenParts {
  text: boolean;
  comment: boolean;
  user: boolean;
}

export interface LogDetails {
  /** Puts entries of the same second in order. */
  log_id?: number;
  /** Of the logged title, and of a move's target. Absent means 0, the articles. */
  from_namespace?: number;
  to_namespace?: number;
  /** Who may still edit a protected article; null when only moving it is restricted. */
  level?: string | null;
  expiry?: string;
  /** For `hide`: the revisions, and what is hidden of them from now on, which may be nothing. */
  revisions?: number[];
  hidden?: HiddenParts;
}

/** An entry of a Wikipedia's log that concerns an article, under the column names of `wm_log_event`. */
export interface LogEvent {
  meta_id: string;
  dt: string;
  wiki: string;
  title: string;
  action: LogAction;
  target: string | null;
  details: LogDetails;
}

/** `delete/delete_redir` is left out: it only clears the way for a move, and hides nothing. */
const ACTIONS = new Map<string, LogAction>([
  ["move/move", "move"],
  ["move/move_redir", "move"],
  ["protect/protect", "protect"],
  ["protect/modify", "protect"],
  ["protect/unprotect", "unprotect"],
  ["delete/delete", "delete"],
  ["delete/restore", "restore"],
  ["delete/revision", "hide"],
]);

/** Stands for any namespace known only by name: all that matters is that it is not 0. */
export const OTHER_NAMESPACE = 100;
/** Files, interface messages, templates, categories and modules, to which no article is moved. */
const NEVER_DRAFTS = [6, 8, 10, 14, 828];
/** MediaWiki's bits for what is hidden. */
export const HIDDEN_BITS = { text: 1, comment: 2, user: 4 };

const optional = <T extends z.ZodType>(type: T) =>
  type.optional().catch(undefined);
const whole = z.union([z.number(), z.string().regex(/^\d+$/).transform(Number)])
  .pipe(z.int().nonnegative());
const word = z.string().transform((text) => cleanText(text, 40));
/** PHP writes a list with gaps in its keys as an object. */
const listOf = <T extends z.ZodType>(type: T) =>
  z.preprocess(
    (list) => isRecord(list) ? Object.values(list) : list,
    z.array(type),
  );

// The stream's names, and beside them those of the Action API. Empty parameters arrive as [].
const parametersSchema = z.object({
  target: optional(z.string()),
  target_title: optional(z.string()),
  target_ns: optional(z.int()),
  details: optional(listOf(z.object({
    type: word,
    level: optional(word),
    expiry: optional(word),
  }))),
  type: optional(z.string()),
  ids: optional(listOf(whole.catch(0))),
  nfield: optional(whole),
  new: optional(z.object({ bitmask: whole })),
}).catch({});

type Parameters = z.output<typeof parametersSchema>;

/** The log names a move's target without its namespace's number. */
function namespaceOfTitle(title: string, wiki: string): number {
  // Where the wiki's own names are unknown, a word that runs into a colon is taken for one.
  const isPrefixed = !hasNamespaceList(languageOfWiki(wiki)) &&
    /^[^\s\d:]+( [^\s\d:]+){0,2}:\S/.test(title);
  return isPrefixed || !isArticleTitle(title, wiki) ? OTHER_NAMESPACE : 0;
}

function hidingOf(given: Parameters): LogDetails | null {
  const bits = given.nfield ?? given.new?.bitmask;
  const revisions = given.ids?.filter((id) => id > 0) ?? [];
  // Under any other type, the ids are not those of revisions.
  const isOfRevisions = (given.type ?? "revision") === "revision";
  if (bits === undefined || !isOfRevisions || revisions.length === 0) {
    return null;
  }
  const has = (part: keyof HiddenParts) => (bits & HIDDEN_BITS[part]) !== 0;
  const [text, comment, user] = [has("text"), has("comment"), has("user")];
  return { revisions, hidden: { text, comment, user } };
}

function protectionOf({ details }: Parameters): LogDetails {
  if (!details) return {};
  const editing = details.find(({ type }) => type === "edit");
  const { expiry } = editing ?? details[0] ?? {};
  return { level: editing?.level || null, ...expiry && { expiry } };
}

/**
 * The move, protection, deletion, restoration or hiding that an event of the stream reports; null
 * for any other event. Takes any value and never throws.
 *
 * Deletions outside article space are kept too, since an article may have been moved there.
 */
export function logEventOf(event: unknown): LogEvent | null {
  if (!isRecord(event) || event.type !== "log") return null;
  const { log_type, log_action, namespace } = event;
  if (typeof log_type !== "string" || typeof log_action !== "string") {
    return null;
  }
  const action = ACTIONS.get(`${log_type}/${log_action}`);
  if (!action || typeof namespace !== "number") return null;
  // A log entry has its wiki, title, time and id where an edit has them.
  const read = filterEvent({ ...event, type: "edit", namespace: 0 });
  if (read.kind === "dropped") return null;
  const { dt, wiki, title } = read.edit;

  const given = parametersSchema.parse(event.log_params);
  const logId = optional(whole).parse(event.log_id);
  const details: LogDetails = logId ? { log_id: logId } : {};
  if (namespace !== 0) details.from_namespace = namespace;
  let target: string | null = null;
  if (action === "move") {
    target = titleOf(given.target ?? given.target_title);
    const to = given.target_ns ?? namespaceOfTitle(target, wiki);
    if (!target || target === title || namespace !== 0 && to !== 0) return null;
    if (to !== 0) details.to_namespace = to;
  } else if (action === "protect" || action === "unprotect") {
    if (namespace !== 0) return null;
    if (action === "protect") Object.assign(details, protectionOf(given));
  } else if (namespace % 2 !== 0 || NEVER_DRAFTS.includes(namespace)) {
    return null;
  } else if (action === "hide") {
    const hiding = hidingOf(given);
    if (!hiding) return null;
    Object.assign(details, hiding);
  }
  const entry = { dt, wiki, title, action, target, details };
  const hasId = isRecord(event.meta) && Boolean(event.meta.id);
  const meta_id = hasId ? read.edit.meta_id : hashedId(JSON.stringify(entry));
  return { meta_id, ...entry };
}

/** The event that `logEventOf` reads as this entry. It has neither the log's comment nor its user. */
export function eventOfLog(entry: LogEvent): RawEvent {
  const { meta_id, dt, wiki, title, action, target, details } = entry;
  const { level, expiry, hidden } = details;
  const [log_type, log_action] =
    [...ACTIONS].find(([, known]) => known === action)?.[0].split("/") ?? [];
  const bitOf = (part: keyof HiddenParts) =>
    hidden?.[part] ? HIDDEN_BITS[part] : 0;
  return {
    meta: { id: meta_id, dt },
    type: "log",
    wiki,
    namespace: details.from_namespace ?? 0,
    title,
    log_id: details.log_id,
    log_type,
    log_action,
    log_params: {
      ...target && { target, target_ns: details.to_namespace ?? 0 },
      ...level !== undefined &&
        { details: [{ type: level ? "edit" : "move", level, expiry }] },
      ...hidden && {
        type: "revision",
        ids: details.revisions,
        nfield: bitOf("text") + bitOf("comment") + bitOf("user"),
      },
    },
  };
}

/** Whether the two can only have happened in this order, if they came within a moment. */
function makesWayFor(a: LogEvent, b: LogEvent): boolean {
  return a.action === "delete" && b.target === a.title ||
    a.action === "move" && b.action === "delete" && a.title === b.title;
}

/** Sorts a wiki's entries into the order in which they happened, which within a second `dt` may not show. */
export function inLogOrder(a: LogEvent, b: LogEvent): number {
  const apart = Date.parse(a.dt) - Date.parse(b.dt);
  if (Math.abs(apart) >= SECOND) return apart;
  return Number(makesWayFor(b, a)) - Number(makesWayFor(a, b)) ||
    (a.details.log_id ?? NaN) - (b.details.log_id ?? NaN) || apart ||
    Number(a.meta_id > b.meta_id) - Number(a.meta_id < b.meta_id);
}
