import { isRecord, type RawEvent } from "../../shared/domain/edit.ts";
import { isArticleTitle } from "../../shared/domain/namespaces.ts";
import { OTHER_NAMESPACE } from "../../shared/domain/log_event.ts";
import type { DateReader } from "../../shared/files/dates.ts";
import { excerpt } from "../../shared/files/errors.ts";
import { type Fields, fieldsOf } from "./columns.ts";
import { isBotName, type Site, siteOf } from "./names.ts";
import { changeOf, logFieldsOf } from "./page_change.ts";
import { placementOf } from "./placement.ts";
import { codeOf, flagOf, integerOf, keywordOf, textOf } from "./values.ts";

export interface FileContext {
  dates: DateReader;
  /** For records that name no wiki. */
  site: Site | null;
}

export type Converted =
  | { event: RawEvent }
  | { problem: string }
  | { ambiguousDate: string };

/** A spreadsheet shows a long number so, and saves only the digits that it shows. */
const SCIENTIFIC = /^\d([.,]\d+)?e\+?\d+$/i;
const ARTICLE_NAMESPACE = /^\(?(main|mainspace|articles?)\)?$/i;

/** Whether a record is an event exactly as the stream sends it. */
export function isStreamEvent(record: unknown): record is RawEvent {
  if (!isRecord(record) || !isRecord(record.meta)) return false;
  return record.meta.domain === "canary" ||
    typeof record.meta.dt === "string" && typeof record.type === "string" &&
      /^[a-z\d]+$/.test(record.type) && typeof record.log_params !== "string" &&
      typeof record.namespace === "number" && typeof record.wiki === "string";
}

/** Any other record, rebuilt in the stream's shape. */
export function toEvent(record: unknown, file: FileContext): Converted {
  if (!isRecord(record)) return { problem: "it is not an object" };
  const fields = fieldsOf(record);
  // Editwire's exports put an apostrophe before what a spreadsheet would run.
  const isExport = "usertext" in record && "metaid" in record;
  const prose = (value: unknown): string | undefined =>
    isExport ? textOf(value)?.replace(/^'(?=\s*[=+\-@])/, "") : textOf(value);
  // MediaWiki stores titles composed, and with plain spaces.
  const title = prose(fields.title)?.normalize().replace(/\p{Zs}+/gu, " ");
  const user = prose(fields.user)?.normalize();

  const date = dateOf(fields);
  if (!date) {
    return {
      problem: title ? "it has no time" : "it has no title and no time",
    };
  }
  const exact = SCIENTIFIC.test(date)
    ? integerOf(date.replace(",", "."))?.toString()
    : date;
  if (!exact) {
    return {
      problem: `its time ${
        excerpt(date)
      } has been rounded, as a spreadsheet does to long numbers, and its last digits are lost; use the original file, or save it with that column formatted as a whole number`,
    };
  }
  const time = file.dates.read(exact);
  if (time === "ambiguous") return { ambiguousDate: date };
  if (time === null) {
    const order = file.dates.order ? ` in ${file.dates.order} order` : "";
    return { problem: `its time ${excerpt(date)} is not a date${order}` };
  }
  if (!("title" in fields) && !("namespace" in fields)) {
    const advice = "parentid" in record ? "; name its page with --title" : "";
    return { problem: `it has no title${advice}` };
  }

  const named = keywordOf(fields.wiki) ?? keywordOf(fields.host);
  const site = named ? siteOf(named) : file.site;
  if (!site) {
    return {
      problem: named
        ? `${excerpt(named)} is not the name of a wiki`
        : "it names no wiki; say which with --wiki, such as --wiki enwiki",
    };
  }

  const namespace = namespaceOf(fields.namespace, title ?? "", site);
  if (namespace === null) {
    return {
      problem: `${excerpt(String(fields.namespace))} is not a namespace`,
    };
  }

  const id = codeOf(fields.id);
  const stamp = integerOf(fields.stamp) ?? 0;
  const event: RawEvent = {
    meta: {
      id: codeOf(fields.metaId) ??
        (/^[\da-f-]{36}$/i.test(id ?? "") ? id : undefined),
      dt: new Date(time).toISOString(),
      domain: fields.host === "canary" ? "canary" : site.server_name,
    },
    id: integerOf(id),
    type: keywordOf(fields.type) ??
      (flagOf(fields.isNew) ? "new" : "edit"),
    namespace,
    title,
    comment: prose(fields.comment)?.normalize(),
    timestamp: stamp > 1e8 && stamp < 1e10 ? stamp : Math.floor(time / 1000),
    user,
    bot: flagIn(record, "bot", fields.bot) ??
      (!("bot" in fields) && isBotName(user ?? "")),
    minor: flagIn(record, "minor", fields.minor),
    patrolled: flagIn(record, "patrolled", fields.patrolled),
    length: {
      old: integerOf(fields.oldLength),
      new: integerOf(fields.newLength),
    },
    delta: deltaOf(fields),
    revision: {
      old: integerOf(fields.oldRevision),
      new: integerOf(fields.newRevision),
    },
    server_name: site.server_name,
    server_script_path: codeOf(fields.scriptPath),
    wiki: site.wiki,
  };
  if (event.type === "log") Object.assign(event, logFieldsOf(fields));
  Object.assign(event, changeOf(fields, event));
  if ("page_country_code" in fields) Object.assign(event, placementOf(fields));
  return { event };
}

/** The time of a record, which a spreadsheet may spread over a date and a time column. */
function dateOf(fields: Fields): string | undefined {
  // A page's change gives the time at which it happened, beside the time at which it was received.
  const date = codeOf(fields.changeKind ? fields.changeTime : null) ??
    codeOf(fields.time);
  const clock = codeOf(fields.clock);
  const day = codeOf(fields.day);
  if (date) return date;
  if (!day || !clock) return day ?? clock;
  if (!/^\d\d?:\d\d/.test(clock)) return clock;
  return day.includes(":") ? day : `${day} ${clock}`;
}

/** The Action API marks a true flag by an empty string; a table's empty cell says nothing. */
function flagIn(
  record: RawEvent,
  key: string,
  value: unknown,
): boolean | undefined {
  const isFromApi =
    typeof (record.rcid ?? record.revid ?? record.ns) === "number";
  return isFromApi && record[key] === "" ? true : flagOf(value);
}

function namespaceOf(given: unknown, title: string, site: Site): number | null {
  const number = integerOf(given);
  if (number !== undefined) return number;
  const name = keywordOf(given);
  if (!name) return isArticleTitle(title, site.wiki) ? 0 : OTHER_NAMESPACE;
  if (ARTICLE_NAMESPACE.test(name)) return 0;
  return title.includes(":") || !/[\d#]/.test(name) ? OTHER_NAMESPACE : null;
}

function deltaOf(fields: Fields): number | undefined {
  const added = integerOf(fields.added);
  const removed = integerOf(fields.removed);
  if (added === undefined && removed === undefined) {
    return integerOf(fields.delta);
  }
  return integerOf(fields.delta) ?? (added ?? 0) - Math.abs(removed ?? 0);
}
