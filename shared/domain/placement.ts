import geohash from "ngeohash";
import { z } from "zod";
import type { Edit, RawEvent } from "./edit.ts";
import { cleanText } from "../text/clean.ts";

/**
 * How far Wikidata has answered for an edit. A stored edit is corrected only by
 * a later state, so repeated and reordered messages leave the same row.
 */
export const LOOKUP_STATES = ["pending", "no-item", "done"] as const;
export type LookupState = typeof LOOKUP_STATES[number];

export type UnlocatedReason = "no-qid" | "no-country" | "pending";

/** What Wikidata says an article is about, carried along for the tagger. */
export interface ItemFacts {
  /** P31, and P279 when the item is itself a class. */
  classes: string[];
  occupations: string[];
  industries: string[];
  /** Known P279 ancestors of the three above, nearest first. */
  superclasses: string[];
  /** In English. */
  description: string | null;
}

/** Where an article belongs. All but `page_facts` are columns of `wm_edit`. */
export interface Placement {
  lookup: LookupState;
  page_qid: string | null;
  page_country_qid: string | null;
  page_country_code: string | null;
  page_country_codes: string[];
  geo_method: string | null;
  geo_confidence: number | null;
  page_lat: number | null;
  page_lon: number | null;
  page_geohash: string | null;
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
  page_qid: null,
  page_country_qid: null,
  page_country_code: null,
  page_country_codes: [],
  geo_method: null,
  geo_confidence: null,
  page_lat: null,
  page_lon: null,
  page_geohash: null,
  page_facts: null,
};

/** Why an edit has no country; null when it has one. */
export function unlocatedReason(placement: Placement): UnlocatedReason | null {
  if (placement.page_country_code) return null;
  if (placement.lookup === "pending") return "pending";
  return placement.page_qid ? "no-country" : "no-qid";
}

/** Nine characters: about five metres. */
export function geohashOf(lat: number, lon: number): string {
  return geohash.encode(lat, lon, 9);
}

const orNull = <T extends z.ZodType>(type: T) =>
  type.nullable().default(null).catch(null);
const qid = z.string().regex(/^Q\d{1,12}$/);
const qids = z.array(qid).max(500).default([]).catch([]);
const countryCode = z.string().trim().toUpperCase().regex(/^[A-Z]{2}$/);
const shortText = (max: number) =>
  z.string().transform((s) => cleanText(s, max));

const carriedSchema = z.compile(z.object({
  _lookup: orNull(z.enum(LOOKUP_STATES)),
  _skip_reason: orNull(z.string()),
  page_qid: orNull(qid),
  page_country_qid: orNull(qid),
  page_country_code: orNull(countryCode),
  page_country_codes: orNull(z.array(countryCode).max(250)),
  geo_method: orNull(shortText(40)),
  geo_confidence: orNull(z.int().min(0).max(100)),
  page_lat: orNull(z.number().min(-90).max(90)),
  page_lon: orNull(z.number().min(-180).max(180)),
  page_facts: orNull(z.object({
    classes: qids,
    occupations: qids,
    industries: qids,
    superclasses: qids,
    description: orNull(shortText(500)),
  })),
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
