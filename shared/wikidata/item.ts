import { cleanText } from "../text/clean.ts";
import { current, holding, type Point, type Statement } from "./statements.ts";

/**
 * Raise this whenever `itemFrom` would read an item differently, as it does after a
 * property is added. Items cached under a lower version are then looked up again.
 * item_test.ts fails until it is raised.
 */
export const ITEM_VERSION = 2;

/** The properties that lead to a country. */
export const PLACE_PROPERTIES = [
  "P17",
  "P131",
  "P27",
  "P159",
  "P276",
  "P495",
] as const;

/** The properties that lead to a topic: instance of, subclass of, occupation and industry. */
const TOPIC_PROPERTIES = ["P31", "P279", "P106", "P452"] as const;

export const MANUFACTURER = "P176";
export const DEVELOPER = "P178";
export const OPERATOR = "P137";
export const EMPLOYER = "P108";
export const CHIEF_EXECUTIVE = "P169";
const ROLE_PROPERTIES = [
  MANUFACTURER,
  DEVELOPER,
  OPERATOR,
  EMPLOYER,
  CHIEF_EXECUTIVE,
] as const;

export const PARENT = "P749";
export const OWNER = "P127";
export const SUBSIDIARY = "P355";
export const OWNER_OF = "P1830";
/** These may say what share is held. */
export const HOLDING_PROPERTIES = [
  PARENT,
  OWNER,
  SUBSIDIARY,
  OWNER_OF,
] as const;

export const COORDINATES = "P625";
export const EXCHANGE = "P414";
export const ISIN = "P946";
/** An exchange's market identifier code, such as XNYS. */
export const MIC = "P7534";
export const DISSOLVED = "P576";

/** Every property that either route reads. */
export const PROPERTIES = [
  ...PLACE_PROPERTIES,
  ...TOPIC_PROPERTIES,
  ...ROLE_PROPERTIES,
  ...HOLDING_PROPERTIES,
  COORDINATES,
  EXCHANGE,
  ISIN,
  MIC,
  DISSOLVED,
] as const;

export type Property = typeof PROPERTIES[number];
export type PlaceProperty = typeof PLACE_PROPERTIES[number];

export type Listing = { exchange: string; ticker: string };

/** The little of an item that Editwire needs, the same from either route. */
export type Item = {
  id: string;
  /** In English, or the label for all languages. */
  label: string | null;
  description: string | null;
  /**
   * Item ids. Apart from the topic properties, only the values that hold today.
   * Minority holdings are left out, and `OWNER_OF` keeps those of unknown size.
   */
  values: Partial<Record<Property, string[]>>;
  /** Wikidata says outright that it belongs to no country. */
  stateless: boolean;
  /** Its coordinates, if they are on Earth. */
  point: Point | null;
  /** Those that are live and have a ticker, the preferred first. */
  listings: Listing[];
  isins: string[];
  mic: string | null;
  /** It is listed or names its holders, so another item's bare claim to own it counts for nothing. */
  knowsOwners: boolean;
};

type StatementsOf = (property: Property) => Statement[];

/** A holder of less than this is a minority holder. */
const CONTROL = 0.5;

function isOnEarth({ lat, lon, globe }: Point & { globe: string }): boolean {
  return globe.endsWith("/Q2") && Math.abs(lat) <= 90 && Math.abs(lon) <= 360;
}

function pointOf(statements: Statement[]): Point | null {
  const point = current(statements).flatMap((s) => s.point ?? [])
    .find(isOnEarth);
  if (!point) return null;
  const { lat, lon } = point;
  return { lat, lon: Math.abs(lon) > 180 ? lon - Math.sign(lon) * 360 : lon };
}

function listingsOf(statementsOf: StatementsOf): Listing[] {
  if (current(statementsOf(DISSOLVED)).some((s) => !s.noValue)) return [];
  return holding(statementsOf(EXCHANGE)).flatMap(({ item, tickers }) =>
    item
      ? tickers.map((ticker) => ({
        exchange: item,
        ticker: cleanText(ticker, 40),
      }))
      : []
  );
}

/** The statements of control, without those of minority holders. */
function controlOf(
  statementsOf: StatementsOf,
  listed: boolean,
): Record<typeof HOLDING_PROPERTIES[number], Statement[]> {
  const controls = ({ share }: Statement) => (share ?? 0) >= CONTROL;
  const mayControl = ({ share }: Statement) => (share ?? 1) >= CONTROL;
  const owners = current(statementsOf(OWNER));
  // An owner without a share may be one of many, unless it is the only one of an unlisted item.
  const soleOwner = !listed && new Set(owners.map((s) => s.item)).size === 1;
  const owned = holding(statementsOf(OWNER_OF));
  return {
    [PARENT]: current(statementsOf(PARENT)).filter(mayControl),
    [OWNER]: soleOwner && owners.every(mayControl)
      ? owners
      : owners.filter(controls),
    [SUBSIDIARY]: [
      ...holding(statementsOf(SUBSIDIARY)).filter(mayControl),
      ...owned.filter(controls),
    ],
    [OWNER_OF]: owned.filter((s) => s.share === undefined),
  };
}

export function itemFrom(
  id: string,
  terms: Record<"label" | "description", string | null | undefined>,
  statementsOf: StatementsOf,
): Item {
  const values: Item["values"] = {};
  const keep = (property: Property, statements: Statement[]) => {
    const ids = new Set(statements.flatMap((s) => s.item ?? []));
    if (ids.size > 0) values[property] = [...ids];
  };
  for (const property of [...PLACE_PROPERTIES, ...ROLE_PROPERTIES]) {
    keep(property, current(statementsOf(property)));
  }
  for (const property of TOPIC_PROPERTIES) {
    // A former politician still belongs to the topic of politics, so ended statements stay.
    const ranked = (rank: string) =>
      statementsOf(property).filter((s) => s.rank === rank);
    keep(property, [...ranked("preferred"), ...ranked("normal")]);
  }
  const has = (property: Property) =>
    holding(statementsOf(property)).some((s) => !s.noValue);
  const control = controlOf(statementsOf, has(EXCHANGE));
  for (const property of HOLDING_PROPERTIES) keep(property, control[property]);
  const texts = (property: Property, shape: RegExp) =>
    holding(statementsOf(property)).flatMap((s) =>
      s.text && shape.test(s.text) ? s.text : []
    );
  return {
    id,
    label: terms.label ? cleanText(terms.label) : null,
    description: terms.description ? cleanText(terms.description) : null,
    values,
    stateless: !values.P17 &&
      current(statementsOf("P17")).some((s) => s.noValue),
    point: pointOf(statementsOf(COORDINATES)),
    listings: listingsOf(statementsOf),
    isins: texts(ISIN, /^[A-Z]{2}[A-Z0-9]{9}\d$/),
    mic: texts(MIC, /^[A-Z0-9]{4}$/)[0] ?? null,
    knowsOwners: has(EXCHANGE) || has(PARENT) || has(OWNER),
  };
}

export function hasClass({ values }: Item): boolean {
  return Boolean(values.P31 ?? values.P279);
}

/** Whether it says anything of where it is, even that it is nowhere. */
export function hasPlace({ values, point, stateless }: Item): boolean {
  return stateless || point !== null ||
    PLACE_PROPERTIES.some((property) => values[property]);
}
