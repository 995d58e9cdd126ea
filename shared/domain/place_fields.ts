// What Wikidata adds to an edit, declared once. See "Adding a field" in docs/contributing.md.
import { z } from "zod";
import { cleanText } from "../text/clean.ts";

// A missing or damaged value is read as empty, so older records and files still open.
export const orNull = <T extends z.ZodType>(type: T) =>
  type.nullable().default(null).catch(null);
const listOf = (type: z.ZodString, max: number) =>
  z.array(type).max(max).default([]).catch([]);

const qid = z.string().regex(/^Q\d{1,12}$/);
const countryCode = z.string().trim().toUpperCase().regex(/^[A-Z]{2}$/);
const shortText = (max: number) =>
  z.string().transform((s) => cleanText(s, max));

/** How a field is spelt in a table's cell and described in the API. */
export type FieldKind = "text" | "country" | "countries" | "whole" | "real";

/**
 * The columns of `wm_edit` that say where an article belongs, in their published
 * order. `schema` reads the field from a Kafka record or a recording.
 */
export const PLACE_FIELDS = {
  page_qid: { kind: "text", schema: orNull(qid) },
  page_country_qid: { kind: "text", schema: orNull(qid) },
  page_country_code: { kind: "country", schema: orNull(countryCode) },
  page_country_codes: { kind: "countries", schema: listOf(countryCode, 250) },
  geo_method: { kind: "text", schema: orNull(shortText(40)) },
  geo_confidence: { kind: "whole", schema: orNull(z.int().min(0).max(100)) },
  page_lat: { kind: "real", schema: orNull(z.number().min(-90).max(90)) },
  page_lon: { kind: "real", schema: orNull(z.number().min(-180).max(180)) },
  page_geohash: { kind: "text", schema: orNull(z.string()) },
} satisfies Record<string, { kind: FieldKind; schema: z.ZodType }>;

export type PlaceColumn = keyof typeof PLACE_FIELDS;
export const PLACE_COLUMNS = Object.keys(PLACE_FIELDS) as PlaceColumn[];

/** An object with one member for each place column. */
export function mapPlaceColumns<T>(
  valueOf: (column: PlaceColumn) => T,
): Record<PlaceColumn, T> {
  return Object.fromEntries(
    PLACE_COLUMNS.map((column) => [column, valueOf(column)]),
  ) as Record<PlaceColumn, T>;
}

export const placeSchema = z.object(
  mapPlaceColumns((column) => PLACE_FIELDS[column].schema) as {
    [Column in PlaceColumn]: typeof PLACE_FIELDS[Column]["schema"];
  },
);
export type PlaceFields = z.output<typeof placeSchema>;

const qids = listOf(qid, 500);

/** What Wikidata says an article is about. It is kept in `wm_subject`, once for all of the edits. */
export const factsSchema = z.object({
  /** P31, and P279 when the item is itself a class. */
  classes: qids,
  occupations: qids,
  industries: qids,
  /** Known P279 ancestors of the three above, nearest first. */
  superclasses: qids,
  /** In English. */
  description: orNull(shortText(500)),
});
export type ItemFacts = z.output<typeof factsSchema>;

export const NO_FACTS: ItemFacts = factsSchema.parse({});
