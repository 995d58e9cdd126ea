import { createHash } from "node:crypto";
import { z } from "zod";
import { everyKeyOf } from "../keys.ts";
import { cleanText } from "../text/clean.ts";
import { isoTimeOf, parseIsoTime } from "../time/time.ts";
import { hostOfWiki, isWikipedia, wikiOfHost } from "./wikis.ts";

/** A `recentchange` event as it arrived. */
export type RawEvent = Record<string, unknown>;

/** An edit to a Wikipedia article, under the column names of `wm_edit`. */
export interface Edit {
  meta_id: string;
  /** Event time, ISO 8601 in UTC with milliseconds. */
  dt: string;
  timestamp_unix: number;
  wiki: string;
  server_name: string;
  server_url: string;
  server_script_path: string;
  title: string;
  namespace: number;
  type: "edit" | "new";
  comment: string | null;
  user_text: string | null;
  bot: boolean;
  minor: boolean;
  patrolled: boolean | null;
  old_len: number | null;
  new_len: number | null;
  added: number;
  removed: number;
  rev_old: number | null;
  rev_new: number | null;
}

/** The columns of `wm_edit` that come from the event, in their published order. */
export const EVENT_COLUMNS = everyKeyOf<Edit>({
  meta_id: true,
  dt: true,
  timestamp_unix: true,
  wiki: true,
  server_name: true,
  server_url: true,
  server_script_path: true,
  title: true,
  namespace: true,
  type: true,
  comment: true,
  user_text: true,
  bot: true,
  minor: true,
  patrolled: true,
  old_len: true,
  new_len: true,
  added: true,
  removed: true,
  rev_old: true,
  rev_new: true,
});

export type DropReason =
  | "non-wikipedia"
  | "non-article"
  | "no-title"
  | "not-an-edit"
  | "canary"
  | "malformed"
  | "duplicate";

export type Filtered =
  | { kind: "edit"; edit: Edit; event: RawEvent }
  | { kind: "dropped"; reason: DropReason; problem?: string };

// Twice what MediaWiki allows, and within what an index entry can hold.
const MAX_NAME_LENGTH = 512;
const MAX_COMMENT_LENGTH = 4000;
const MAX_ID_LENGTH = 200;
const EARLIEST_EDIT = Date.UTC(2001, 0, 1);
const LATEST_EDIT = Date.UTC(2100, 0, 1);

// A damaged optional field is read as null, and the edit is kept.
const optional = <T extends z.ZodType>(type: T) => type.nullish().catch(null);
const oldAndNew = (type: z.ZodNumber) =>
  optional(z.object({ old: optional(type), new: optional(type) }));

const eventSchema = z.compile(z.object({
  meta: optional(z.object({
    id: optional(z.union([z.string(), z.number().transform(String)])),
    dt: optional(z.string()),
  })),
  id: optional(z.number()),
  timestamp: optional(z.number()),
  comment: optional(z.string()),
  user: optional(z.string()),
  bot: optional(z.boolean()),
  minor: optional(z.boolean()),
  patrolled: optional(z.boolean()),
  server_script_path: optional(z.string()),
  length: oldAndNew(z.int32().nonnegative()),
  revision: oldAndNew(z.int().positive()),
  /** The change in bytes, from recordings that give no lengths. */
  delta: optional(z.int32().min(-(2 ** 31) + 1)),
}));

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function drop(reason: DropReason, problem?: string): Filtered {
  return { kind: "dropped", reason, problem };
}

function textOf(value: unknown): string | null {
  return typeof value === "string" && value !== "" ? value : null;
}

/** The title as it is stored; empty when there is none. */
export function titleOf(value: unknown): string {
  return cleanText(textOf(value) ?? "", MAX_NAME_LENGTH).replaceAll("_", " ")
    .trim();
}

/** Decides whether an event is an article edit. Takes any value and never throws. */
export function filterEvent(event: unknown): Filtered {
  // Four events in five are dropped, so the cheap tests come before validation.
  if (!isRecord(event)) return drop("malformed", "it is not an object");
  const domain = isRecord(event.meta) ? textOf(event.meta.domain) : null;
  if (domain === "canary") return drop("canary");

  const givenWiki = textOf(event.wiki);
  const host = textOf(event.server_name) ?? domain ??
    (givenWiki && hostOfWiki(givenWiki));
  if (!host && !givenWiki) return drop("malformed", "it names no wiki");
  const wiki = givenWiki ?? wikiOfHost(host ?? "");
  if (!host || !wiki || !isWikipedia(wiki, host)) return drop("non-wikipedia");

  if (typeof event.namespace !== "number") {
    return drop("malformed", "it has no namespace number");
  }
  if (event.namespace !== 0) return drop("non-article");
  const title = titleOf(event.title);
  if (!title) return drop("no-title");
  const { type } = event;
  if (type !== "edit" && type !== "new") return drop("not-an-edit");
  if (!/^[a-z0-9_]{1,40}$/.test(wiki) || !/^[a-z0-9.-]{1,60}$/.test(host)) {
    return drop("malformed", "its wiki or host is not a valid name");
  }
  return readEdit(event, { wiki, server_name: host, title, type });
}

function readEdit(
  event: RawEvent,
  page: Pick<Edit, "wiki" | "server_name" | "title" | "type">,
): Filtered {
  const fields = eventSchema.parse(event);
  const stamped = plausible((fields.timestamp ?? NaN) * 1000);
  const spelling = fields.meta?.dt ?? "";
  const time = plausible(parseIsoTime(spelling)) ?? stamped;
  if (time === null) {
    return drop("malformed", "it has no time between 2001 and 2100");
  }

  const oldLength = fields.length?.old ?? null;
  const newLength = fields.length?.new ?? null;
  const sizeBefore = oldLength ?? (page.type === "new" ? 0 : null);
  const change = sizeBefore !== null && newLength !== null
    ? newLength - sizeBefore
    : fields.delta ?? 0;
  const edit: Edit = {
    meta_id: cleanText(fields.meta?.id ?? ""),
    dt: isoTimeOf(time, spelling),
    timestamp_unix: Math.floor((stamped ?? time) / 1000),
    wiki: page.wiki,
    server_name: page.server_name,
    server_url: `https://${page.server_name}`,
    server_script_path: cleanText(fields.server_script_path ?? "/w", 100),
    title: page.title,
    namespace: 0,
    type: page.type,
    comment: typeof fields.comment === "string"
      ? cleanText(fields.comment, MAX_COMMENT_LENGTH)
      : null,
    user_text: cleanText(fields.user ?? "", MAX_NAME_LENGTH) || null,
    bot: fields.bot ?? false,
    minor: fields.minor ?? false,
    patrolled: fields.patrolled ?? null,
    old_len: oldLength,
    new_len: newLength,
    added: Math.max(change, 0),
    removed: Math.max(-change, 0),
    rev_old: fields.revision?.old ?? null,
    rev_new: fields.revision?.new ?? null,
  };
  if (edit.meta_id.length > MAX_ID_LENGTH) {
    edit.meta_id = hashedId(edit.meta_id);
  }
  edit.meta_id ||= derivedId(edit, fields.id ?? null);
  return { kind: "edit", edit, event };
}

function plausible(time: number | null): number | null {
  return time !== null && time >= EARLIEST_EDIT && time < LATEST_EDIT
    ? time
    : null;
}

/** The id of an edit recorded without `meta.id`: the same in every file that holds it. */
function derivedId(edit: Edit, changeId: number | null): string {
  if (edit.rev_new) return revisionId(edit.wiki, edit.rev_new);
  const { wiki, title, dt, user_text, comment, added, removed } = edit;
  return hashedId(
    JSON.stringify([
      wiki,
      title,
      dt,
      user_text,
      comment,
      added,
      removed,
      changeId,
    ]),
  );
}

/** The `meta_id` that a revision gets when it is recorded without one. */
export function revisionId(wiki: string, revision: number): string {
  return `rev:${wiki}:${revision}`;
}

export function hashedId(text: string): string {
  return `sha:${createHash("sha256").update(text).digest("hex").slice(0, 32)}`;
}

/** The event that `filterEvent` reads as this edit, for rows stored without `raw`. */
export function eventOfEdit(edit: Edit): RawEvent {
  return {
    meta: { id: edit.meta_id, dt: edit.dt, domain: edit.server_name },
    type: edit.type,
    namespace: edit.namespace,
    title: edit.title,
    comment: edit.comment,
    timestamp: edit.timestamp_unix,
    user: edit.user_text,
    bot: edit.bot,
    minor: edit.minor,
    patrolled: edit.patrolled,
    length: { old: edit.old_len, new: edit.new_len },
    delta: edit.added - edit.removed,
    revision: { old: edit.rev_old, new: edit.rev_new },
    server_url: edit.server_url,
    server_name: edit.server_name,
    server_script_path: edit.server_script_path,
    wiki: edit.wiki,
  };
}
