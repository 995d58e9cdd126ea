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
  /** Adds tickers (P249) to a listing. */
  tickers?: string[];
  /** Adds the share held (P1107), from 0 to 1. */
  share?: number;
}

/** A value is an item id, "somevalue", "novalue", or any other string. */
export type Claim =
  | string
  | Qualified & { value: string }
  | Qualified & { lat: number; lon: number; globe?: string };

export interface EntityOutline {
  id: string;
  /** Both in English. */
  label?: string;
  description?: string;
  /** Titles by wiki. */
  sitelinks?: Record<string, string>;
  claims?: Record<string, Claim[]>;
}

const ENTITY_PREFIX = "http://www.wikidata.org/entity/";
const EXTERNAL_IDS = ["P946", "P7534"];

function valueSnak(property: string, type: string, value: unknown): Snak {
  return { snaktype: "value", property, datavalue: { type, value } };
}

function snakOf(property: string, value: string): Snak {
  if (value === "somevalue" || value === "novalue") {
    return { snaktype: value, property };
  }
  if (!/^Q\d+$/.test(value)) {
    const datatype = EXTERNAL_IDS.includes(property) ? "external-id" : "string";
    return { ...valueSnak(property, "string", value), datatype };
  }
  return valueSnak(property, "wikibase-entityid", {
    "entity-type": "item",
    "numeric-id": Number(value.slice(1)),
    id: value,
  });
}

const LONG_AGO = valueSnak("P582", "time", {
  time: "+1990-01-01T00:00:00Z",
  timezone: 0,
  before: 0,
  after: 0,
  precision: 9,
  calendarmodel: `${ENTITY_PREFIX}Q1985727`,
});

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
  const { rank = "normal", ended, tickers, share } = claim;
  const qualifiers = {
    ...ended && { P582: [ended === true ? LONG_AGO : snakOf("P582", ended)] },
    ...tickers && { P249: tickers.map((ticker) => snakOf("P249", ticker)) },
    ...share !== undefined && {
      P1107: [
        valueSnak("P1107", "quantity", { amount: `+${share}`, unit: "1" }),
      ],
    },
  };
  const qualified = Object.keys(qualifiers).length > 0;
  return { type: "statement", mainsnak, rank, ...qualified && { qualifiers } };
}

/** Spells an outline out in Wikidata's JSON shape. */
export function entity(
  { id, label, description, sitelinks = {}, claims = {} }: EntityOutline,
): Entity {
  return {
    id,
    type: "item",
    labels: label ? { en: { language: "en", value: label } } : {},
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
