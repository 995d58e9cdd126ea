import type { EditRow } from "../db/edits/writes.ts";
import { JsonText } from "../db/postgres/copy.ts";
import { eventOfEdit, type RawEvent } from "../shared/domain/edit.ts";
import {
  mapPlaceColumns,
  type PlaceFields,
} from "../shared/domain/place_fields.ts";
import {
  type PlacedEdit,
  type Placement,
  withoutPlacement,
  withPlacement,
} from "../shared/domain/placement.ts";
import { cleanJson } from "../shared/text/clean.ts";
import type { Dictionary, Tags } from "./dictionary.ts";

/** All that is kept of an edit while it waits to be written. */
export interface TaggedEdit {
  row: EditRow;
  /** What Wikidata says of its subject, as JSON. */
  facts: string | null;
}

/** The raw event is most of a row's size, so it is kept only if the edit has a topic or may yet gain one. */
export function keepsRaw(
  { topics }: Tags,
  { lookup }: Pick<Placement, "lookup">,
): boolean {
  return topics.length > 0 || lookup !== "done";
}

export function tagEdit(
  placed: PlacedEdit,
  dictionary: Dictionary,
): TaggedEdit {
  const { edit, placement } = placed;
  const tags = dictionary(placed);
  // Spreading so many members would make V8 build a hash table, which is several
  // times larger and slower. The compiler reports a member that is left out.
  const row: EditRow = {
    meta_id: edit.meta_id,
    dt: edit.dt,
    timestamp_unix: edit.timestamp_unix,
    wiki: edit.wiki,
    server_name: edit.server_name,
    server_url: edit.server_url,
    server_script_path: edit.server_script_path,
    title: edit.title,
    namespace: edit.namespace,
    type: edit.type,
    comment: edit.comment,
    user_text: edit.user_text,
    bot: edit.bot,
    minor: edit.minor,
    patrolled: edit.patrolled,
    old_len: edit.old_len,
    new_len: edit.new_len,
    added: edit.added,
    removed: edit.removed,
    rev_old: edit.rev_old,
    rev_new: edit.rev_new,
    lookup: placement.lookup,
    page_qid: placement.page_qid,
    page_country_qid: placement.page_country_qid,
    page_country_code: placement.page_country_code,
    page_country_codes: placement.page_country_codes,
    geo_method: placement.geo_method,
    geo_confidence: placement.geo_confidence,
    page_lat: placement.page_lat,
    page_lon: placement.page_lon,
    page_geohash: placement.page_geohash,
    topics: tags.topics,
    topic_reasons: tags.topic_reasons,
    raw: keepsRaw(tags, placement)
      ? new JsonText(cleanJson(withoutPlacement(placed.event)))
      : null,
  };
  return {
    row,
    facts: placement.page_facts && JSON.stringify(placement.page_facts),
  };
}

/** The edit as an event that `replay` reads, with its placement. */
export function eventOfTagged({ row, facts }: TaggedEdit): RawEvent {
  const { lookup } = row;
  const place = mapPlaceColumns((column) => row[column]);
  const page_facts = JSON.parse(facts ?? "null");
  return withPlacement(eventOfEdit(row), {
    ...place as PlaceFields,
    lookup,
    page_facts,
  });
}
