import geohash from "ngeohash";
import { z } from "zod";
import type { Edit, RawEvent } from "./edit.ts";
import {
  factsSchema,
  type ItemFacts,
  orNull,
  type PlaceFields,
  placeSchema,
} from "./place_fields.ts";

/**
 * How far Wikidata has answered for an edit. A stored edit is corrected only by
 * a later state, so repeated and reordered messages leave the same row.
 */
export const LOOKUP_STATES = ["pending", "no-item", "done"] as const;
export type LookupState = typeof LOOKUP_STATES[number];

export type UnlocatedReason = "no-qid" | "no-country" | "pending";

/** Where an article belongs. All but `page_facts` are columns of `wm_edit`. */
export interface Placement extends PlaceFields {
  lookup: LookupState;
  page_facts: ItemFacts | null;
}

/** What the bridge hands to the tagger. */
export interface PlacedEdit {
  edit: Edit;
  event: RawEvent;
  placement: Placement;
}

export const PENDING: Placement = {
  lookup: "pending",
  ...placeSchema.parse({}),
  page_facts: null,
};

/** Why an edit has no country; null when it has one. */
export function unlocatedReason(placement: Placement): UnlocatedReason | null {
  if (placement.page_country_code) return null;
  if (placement.lookup === "pending") return "pending";
  return placement.page_qid ? "no-country" : "no-qid";
}

/** A geohash of nine characters, which is exact to about five metres. */
export function geohashOf(lat: number, lon: number): string {
  return geohash.encode(lat, lon, 9);
}

const carriedSchema = z.compile(z.object({
  _lookup: orNull(z.enum(LOOKUP_STATES)),
  _skip_reason: orNull(z.string()),
  // The geohash is worked out again from the coordinates.
  ...placeSchema.omit({ page_geohash: true }).shape,
  page_facts: orNull(factsSchema),
}));

/** The placement that an event carries, which it does if it has the key `page_country_code`. */
export function carriedPlacement(event: RawEvent): Placement | null {
  if (!("page_country_code" in event)) return null;
  const { _lookup, _skip_reason, ...given } = carriedSchema.parse(event);
  const codes = new Set(given.page_country_codes);
  const main = given.page_country_code ?? [...codes][0] ?? null;
  const { page_lat: lat, page_lon: lon } = given;
  return {
    ...given,
    lookup: _lookup ?? (_skip_reason === "pending" ? "pending" : "done"),
    page_country_code: main,
    page_country_codes: main ? [...new Set([main, ...codes])] : [],
    page_geohash: lat !== null && lon !== null ? geohashOf(lat, lon) : null,
  };
}

/** The event with its placement, as Kafka carries it and `carriedPlacement` reads it. */
export function withPlacement(event: RawEvent, placement: Placement): RawEvent {
  const { lookup, ...fields } = placement;
  return {
    ...event,
    ...fields,
    _lookup: lookup,
    _skip_reason: unlocatedReason(placement) ?? undefined,
  };
}

const CARRIED_KEYS = new Set(Object.keys(withPlacement({}, PENDING)));

/** The event as the stream sent it. */
export function withoutPlacement(event: RawEvent): RawEvent {
  if (!("page_country_code" in event)) return event;
  const sent: RawEvent = {};
  for (const key in event) {
    // Assigning to `__proto__` would set no member.
    if (key === "__proto__") {
      Object.defineProperty(sent, key, { value: event[key], enumerable: true });
    } else if (!CARRIED_KEYS.has(key)) sent[key] = event[key];
  }
  return sent;
}
