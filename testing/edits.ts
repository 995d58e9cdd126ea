import { filterEvent } from "../shared/domain/edit.ts";
import { NO_FACTS } from "../shared/domain/place_fields.ts";
import { PENDING } from "../shared/domain/placement.ts";

let serial = 0;

/** A made-up `recentchange` event for an article edit. `dt` sets both of its times. */
export function anEvent(
  {
    dt = "2026-03-01T12:00:00.000Z",
    wiki = "enwiki",
    metaId = null,
    ...fields
  } = {},
) {
  const host = `${wiki.replace(/wiki$/, "")}.wikipedia.org`;
  serial++;
  return {
    $schema: "/mediawiki/recentchange/1.0.0",
    meta: {
      id: metaId ?? crypto.randomUUID(),
      dt,
      domain: host,
      stream: "mediawiki.recentchange",
    },
    id: serial,
    type: "edit",
    namespace: 0,
    title: "Example",
    comment: "",
    timestamp: Math.floor(Date.parse(dt) / 1000),
    user: "Someone",
    bot: false,
    minor: false,
    length: { old: 100, new: 110 },
    revision: { old: 1000 + serial, new: 5000 + serial },
    server_name: host,
    wiki,
    ...fields,
  };
}

/** A made-up entry of the log, such as `aLogEvent("move/move", { log_params: { target } })`. */
export function aLogEvent(kind, fields = {}) {
  const [log_type, log_action] = kind.split("/");
  const { length: _, revision: __, ...event } = anEvent({
    type: "log",
    log_type,
    log_action,
    log_params: [],
    ...fields,
  });
  return { log_id: event.id, ...event };
}

/** An edit as the bridge hands it on, placed in `countries`. */
export function aPlacedEdit(
  { countries = [], placement = {}, ...fields } = {},
) {
  const { edit, event } = filterEvent(anEvent(fields));
  return {
    edit,
    event,
    placement: {
      ...PENDING,
      lookup: "done",
      page_country_code: countries[0] ?? null,
      page_country_codes: countries,
      ...placement,
    },
  };
}

/** A row for `writeEdits`. */
export function anEditRow({ topics = [], ...fields } = {}) {
  const { edit, placement: { page_facts: _, ...placement } } = aPlacedEdit(
    fields,
  );
  return { ...edit, ...placement, topics, raw: null };
}

/** An item's facts, empty but for `fields`. */
export function someFacts(fields = {}) {
  return { ...NO_FACTS, ...fields };
}
