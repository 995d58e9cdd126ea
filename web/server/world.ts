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
import type { MultiPolygon, Position } from "geojson";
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
type Polygon = Position[][];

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

function shapeOf(coordinates: Polygon[]): MultiPolygon {
  return { type: "MultiPolygon", coordinates };
}

function polygonsByCountry(atlas: Atlas): Map<string, Polygon[]> {
  const countries = new Map<string, Polygon[]>();
  const { features } = feature(atlas, atlas.objects.countries);
  for (const { id, properties, geometry } of features) {
    const code = UNNUMBERED[properties.name] ??
      countryCodeOfNumeric(String(id));
    if (!code) continue;
    const polygons = geometry.type === "Polygon"
      ? [geometry.coordinates]
      : (geometry as MultiPolygon).coordinates;
    for (const polygon of polygons) {
      const shape = shapeOf([polygon]);
      // Simplifying can turn an islet inside out, and it would then cover the globe.
      if (geoArea(shape) > Math.PI) continue;
      // The atlas follows control on the ground; our codes follow ISO 3166.
      const owner = code === "RU" && geoContains(shape, CRIMEA) ? "UA" : code;
      countries.set(owner, [...countries.get(owner) ?? [], polygon]);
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

/** The middle of a country's largest piece, or of its waters when the atlas lacks it. */
function centreOf(code: string, polygons: Polygon[]): Place["centre"] {
  const [largest] = polygons.map((polygon) => shapeOf([polygon]))
    .sort((a, b) => geoArea(b) - geoArea(a));
  const waters = aggregateFeature(code)?.geometry as MultiPolygon | null;
  const shore = waters?.coordinates[0]?.[0];
  const shape = largest && geoArea(largest) > 0 ? largest : shore &&
    { type: "MultiPoint" as const, coordinates: shore };
  const point = shape && projection(geoCentroid(shape));
  return point ? [Math.round(point[0]), Math.round(point[1])] : undefined;
}

function drawWorld(): { places: Place[]; sprite: string } {
  const atlas: Atlas = createRequire(import.meta.url)(
    "world-atlas/countries-50m.json",
  );
  const countries = polygonsByCountry(
    simplify(presimplify(atlas), SMALLEST_DETAIL) as Atlas,
  );
  const places: Place[] = [];
  const paths: string[] = [];
  for (const code of COUNTRY_CODES) {
    const polygons = code === "AQ" ? [] : countries.get(code) ?? [];
    const shape = shapeOf(polygons);
    const small = code !== "AQ" &&
      geoPath(projection).area(shape) < SMALLEST_VISIBLE;
    places.push({
      code,
      name: countryName(code),
      centre: code === "AQ" ? undefined : centreOf(code, polygons),
      small: small || undefined,
    });
    paths.push(
      `<path id="${code}" vector-effect="non-scaling-stroke" d="${
        outlineOf(shape)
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
