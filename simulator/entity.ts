import { gunzipSync } from "node:zlib";
import { z } from "zod";

const snakSchema = z.looseObject({
  snaktype: z.enum(["value", "somevalue", "novalue"]),
  property: z.string(),
  datavalue: z.looseObject({ type: z.string(), value: z.unknown() }).optional(),
});

const statementSchema = z.looseObject({
  mainsnak: snakSchema,
  rank: z.enum(["preferred", "normal", "deprecated"]),
  qualifiers: z.record(z.string(), z.array(snakSchema)).optional(),
});

const terms = z.record(
  z.string(),
  z.object({ language: z.string(), value: z.string() }),
).optional();

const entitySchema = z.looseObject({
  id: z.string(),
  labels: terms,
  descriptions: terms,
  sitelinks: z.record(
    z.string(),
    z.looseObject({ site: z.string(), title: z.string() }),
  ).optional(),
  claims: z.record(z.string(), z.array(statementSchema)).optional(),
});

export type Snak = z.infer<typeof snakSchema>;
export type Statement = z.infer<typeof statementSchema>;
/** An item in Wikidata's own JSON shape. */
export type Entity = z.infer<typeof entitySchema>;

/** Reads a file of one entity a line, plain or gzipped. */
export function readEntities(path: string): Entity[] {
  const bytes = Deno.readFileSync(path);
  const gzipped = bytes[0] === 0x1f && bytes[1] === 0x8b;
  const text = new TextDecoder().decode(gzipped ? gunzipSync(bytes) : bytes);
  return text.split("\n").flatMap((line, index) => {
    try {
      return line.trim() ? [entitySchema.parse(JSON.parse(line))] : [];
    } catch (cause) {
      throw new Error(`Line ${index + 1} of ${path} is no entity`, { cause });
    }
  });
}

interface Qualified {
  rank?: Statement["rank"];
  /** Adds an end time (P582): a date, an unknown one, or "no value" for ongoing. */
  ended?: boolean | "somevalue" | "novalue";
}

/** A value is an item id, "somevalue", "novalue", or any other string. */
export type Claim =
  | string
  | Qualified & { value: string }
  | Qualified & { lat: number; lon: number; globe?: string };

export interface EntityOutline {
  id: string;
  /** In English. */
  description?: string;
  /** Titles by wiki. */
  sitelinks?: Record<string, string>;
  claims?: Record<string, Claim[]>;
}

const ENTITY_PREFIX = "http://www.wikidata.org/entity/";

function valueSnak(property: string, type: string, value: unknown): Snak {
  return { snaktype: "value", property, datavalue: { type, value } };
}

function snakOf(property: string, value: string): Snak {
  if (value === "somevalue" || value === "novalue") {
    return { snaktype: value, property };
  }
  if (!/^Q\d+$/.test(value)) return valueSnak(property, "string", value);
  return valueSnak(property, "wikibase-entityid", {
    "entity-type": "item",
    "numeric-id": Number(value.slice(1)),
    id: value,
  });
}

function statementOf(property: string, claim: Claim): Statement {
  if (typeof claim === "string") return statementOf(property, { value: claim });
  const mainsnak = "value" in claim
    ? snakOf(property, claim.value)
    : valueSnak(property, "globecoordinate", {
      latitude: claim.lat,
      longitude: claim.lon,
      precision: 0.0001,
      globe: (claim.globe ?? "Q2").replace(/^(?=Q)/, ENTITY_PREFIX),
    });
  const rank = claim.rank ?? "normal";
  if (!claim.ended) return { type: "statement", mainsnak, rank };
  const end = claim.ended === true
    ? valueSnak("P582", "time", {
      time: "+1990-01-01T00:00:00Z",
      timezone: 0,
      before: 0,
      after: 0,
      precision: 9,
      calendarmodel: `${ENTITY_PREFIX}Q1985727`,
    })
    : snakOf("P582", claim.ended);
  return { type: "statement", mainsnak, rank, qualifiers: { P582: [end] } };
}

/** Spells an outline out in Wikidata's JSON shape. */
export function entity(
  { id, description, sitelinks = {}, claims = {} }: EntityOutline,
): Entity {
  return {
    id,
    type: "item",
    labels: {},
    descriptions: description
      ? { en: { language: "en", value: description } }
      : {},
    sitelinks: Object.fromEntries(
      Object.entries(sitelinks).map(([site, title]) => [site, { site, title }]),
    ),
    claims: Object.fromEntries(
      Object.entries(claims).map(([property, values]) => [
        property,
        values.map((claim) => statementOf(property, claim)),
      ]),
    ),
  };
}
