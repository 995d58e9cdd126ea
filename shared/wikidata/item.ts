/**
 * Raise this whenever `itemFrom` would read an item differently, as it does after a
 * property is added. Items cached under a lower version are then looked up again.
 */
export const ITEM_VERSION = 1;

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

export const COORDINATES = "P625";
export const END_TIME = "P582";

/** Every property that either route reads. */
export const PROPERTIES = [
  ...PLACE_PROPERTIES,
  ...TOPIC_PROPERTIES,
  COORDINATES,
] as const;

export type Property = typeof PROPERTIES[number];
export type PlaceProperty = typeof PLACE_PROPERTIES[number];

export type Point = { lat: number; lon: number };

/** The little of an item that Editwire needs, the same from either route. */
export type Item = {
  id: string;
  description: string | null;
  /** Item ids. For a place property, only the values that hold today. */
  values: Partial<Record<Property, string[]>>;
  /** Wikidata says outright that it belongs to no country. */
  stateless: boolean;
  /** Its coordinates, if they are on Earth. */
  point: Point | null;
};

export interface Statement {
  rank: "preferred" | "normal" | "deprecated";
  /** It has an end time, known or not. An end time of "no value" means that it goes on. */
  ended: boolean;
  noValue: boolean;
  item?: string;
  point?: Point & { globe: string };
}

function isOnEarth({ lat, lon, globe }: Point & { globe: string }): boolean {
  return globe.endsWith("/Q2") && Math.abs(lat) <= 90 && Math.abs(lon) <= 360;
}

function current(statements: Statement[]): Statement[] {
  const holding = statements.filter((s) => s.rank !== "deprecated" && !s.ended);
  const preferred = holding.filter((s) => s.rank === "preferred");
  return preferred.length > 0 ? preferred : holding;
}

export function itemFrom(
  id: string,
  description: string | null,
  statementsOf: (property: Property) => Statement[],
): Item {
  const values: Item["values"] = {};
  const keep = (property: Property, statements: Statement[]) => {
    const ids = new Set(statements.flatMap((s) => s.item ?? []));
    if (ids.size > 0) values[property] = [...ids];
  };
  for (const property of PLACE_PROPERTIES) {
    keep(property, current(statementsOf(property)));
  }
  for (const property of TOPIC_PROPERTIES) {
    // A former politician still belongs to the topic of politics, so ended statements stay.
    const ranked = (rank: string) =>
      statementsOf(property).filter((s) => s.rank === rank);
    keep(property, [...ranked("preferred"), ...ranked("normal")]);
  }
  const point = current(statementsOf(COORDINATES))
    .flatMap((s) => s.point ?? []).find(isOnEarth);
  return {
    id,
    description,
    values,
    stateless: !values.P17 &&
      current(statementsOf("P17")).some((s) => s.noValue),
    point: point
      ? {
        lat: point.lat,
        lon: Math.abs(point.lon) > 180
          ? point.lon - Math.sign(point.lon) * 360
          : point.lon,
      }
      : null,
  };
}
