import { createRequire } from "node:module";
import { aggregateFeature } from "@rapideditor/country-coder";
import {
  geoArea,
  geoCentroid,
  geoContains,
  geoEqualEarth,
  geoPath,
} from "d3-geo";
// @ts-types="@types/geojson"
import type { MultiPoint, MultiPolygon, Position } from "geojson";
import { feature } from "topojson-client";
import { presimplify, simplify } from "topojson-simplify";
// @ts-types="@types/topojson-specification"
import type { GeometryCollection, Topology } from "topojson-specification";
import {
  COUNTRY_CODES,
  countryCodeOfNumeric,
  countryName,
} from "../../shared/domain/countries.ts";
import { MAP_HEIGHT, MAP_WIDTH, type Place } from "../client/places.ts";

type Atlas = Topology<{ countries: GeometryCollection<{ name: string }> }>;

/** One polygon of a country. */
interface Piece {
  rings: Position[][];
  /** In steradians. */
  area: number;
}

/** Shapes that the atlas leaves without a number, under the code that their edits get. */
const UNNUMBERED: Record<string, string> = {
  "Kosovo": "XK",
  "Somaliland": "SO",
  "N. Cyprus": "CY",
};
const CRIMEA: [number, number] = [34.1, 45];
/** In square degrees: detail below this is about a pixel when the map is zoomed in. */
const SMALLEST_DETAIL = 0.005;
/** In square map units: a country smaller than this is also drawn as a dot. */
const SMALLEST_VISIBLE = 400;

// Equal-area, so that colour carries the same weight everywhere. Antarctica is cropped.
const projection = geoEqualEarth().rotate([-11, 0]).scale(MAP_WIDTH / 5.36)
  .translate([MAP_WIDTH / 2, MAP_HEIGHT * 0.565]);

/** Where a place lies, in map units. */
export function mapPointOf(lat: number, lon: number): [number, number] {
  const [x = 0, y = 0] = projection([lon, lat]) ?? [];
  return [Math.round(x), Math.round(y)];
}

function shapeOf(pieces: Pick<Piece, "rings">[]): MultiPolygon {
  return {
    type: "MultiPolygon",
    coordinates: pieces.map(({ rings }) => rings),
  };
}

function piecesByCountry(atlas: Atlas): Map<string, Piece[]> {
  const countries = new Map<string, Piece[]>();
  const { features } = feature(atlas, atlas.objects.countries);
  for (const { id, properties, geometry } of features) {
    const code = UNNUMBERED[properties.name] ??
      countryCodeOfNumeric(String(id));
    if (!code) continue;
    const polygons = geometry.type === "Polygon"
      ? [geometry.coordinates]
      : (geometry as MultiPolygon).coordinates;
    for (const rings of polygons) {
      const shape = shapeOf([{ rings }]);
      const area = geoArea(shape);
      // Simplifying can turn an islet inside out, and it would then cover the globe.
      if (area > Math.PI) continue;
      // The atlas follows control on the ground; our codes follow ISO 3166.
      const owner = code === "RU" && geoContains(shape, CRIMEA) ? "UA" : code;
      countries.set(owner, [...countries.get(owner) ?? [], { rings, area }]);
    }
  }
  return countries;
}

/** An SVG path in whole, relative steps, which compress well. */
function outlineOf(shape: MultiPolygon): string {
  const rings: string[] = [];
  let [start, x, y] = ["", 0, 0];
  let steps: string[] = [];
  geoPath(projection, {
    beginPath() {},
    arc() {},
    moveTo(toX, toY) {
      [x, y, steps] = [Math.round(toX), Math.round(toY), []];
      start = `M${x} ${y}`;
    },
    lineTo(toX, toY) {
      const [dx, dy] = [Math.round(toX) - x, Math.round(toY) - y];
      if (dx || dy) steps.push(`${dx} ${dy}`);
      [x, y] = [x + dx, y + dy];
    },
    closePath() {
      if (steps.length > 1) rings.push(`${start}l${steps.join(" ")}z`);
    },
  })(shape);
  return rings.join("").replaceAll(" -", "-");
}

function shoreOf(code: string): MultiPoint | undefined {
  const waters = aggregateFeature(code)?.geometry as MultiPolygon | null;
  const coordinates = waters?.coordinates[0]?.[0];
  return coordinates && { type: "MultiPoint", coordinates };
}

/** The middle of a country's largest piece, or of its waters when the atlas lacks it. */
function centreOf(code: string, pieces: Piece[]): Place["centre"] {
  const [largest] = pieces.toSorted((a, b) => b.area - a.area);
  const shape = largest?.area ? shapeOf([largest]) : shoreOf(code);
  const point = shape && projection(geoCentroid(shape));
  return point ? [Math.round(point[0]), Math.round(point[1])] : undefined;
}

function drawWorld(): { places: Place[]; sprite: string } {
  // Read as a file, since a module would stay in memory.
  const atlas: Atlas = JSON.parse(Deno.readTextFileSync(
    createRequire(import.meta.url).resolve("world-atlas/countries-50m.json"),
  ));
  const countries = piecesByCountry(
    simplify(presimplify(atlas), SMALLEST_DETAIL) as Atlas,
  );
  const places: Place[] = [];
  const paths: string[] = [];
  for (const code of COUNTRY_CODES) {
    const pieces = code === "AQ" ? [] : countries.get(code) ?? [];
    const area = pieces.reduce((sum, { area }) => sum + area, 0);
    const small = code !== "AQ" &&
      area * projection.scale() ** 2 < SMALLEST_VISIBLE;
    places.push({
      code,
      name: countryName(code),
      centre: code === "AQ" ? undefined : centreOf(code, pieces),
      small: small || undefined,
    });
    paths.push(
      `<path id="${code}" vector-effect="non-scaling-stroke" d="${
        outlineOf(shapeOf(pieces))
      }"/>`,
    );
  }
  const sprite = `<svg xmlns="http://www.w3.org/2000/svg">${
    paths.join("")
  }</svg>`;
  return { places, sprite };
}

let drawn: ReturnType<typeof drawWorld> | undefined;

/** The countries, and their outlines as an SVG sprite. Projected here, so browsers need no map library. */
export function world(): ReturnType<typeof drawWorld> {
  return drawn ??= drawWorld();
}
