import { createRequire } from "node:module";
import { geoEqualEarth, geoPath } from "d3-geo";
import { feature } from "topojson-client";
// @ts-types="@types/topojson-specification"
import type { GeometryCollection, Topology } from "topojson-specification";
import { printable } from "../shared/text/clean.ts";
import {
  type OriginCluster,
  type Origins,
  ORIGINS_COVERAGE,
} from "../signals/origins/clusters.ts";

const WIDTH = 960;
const MAP_BOTTOM = 510;
const LEGEND_COLUMNS = 3;
/** More dots than this could not be told apart, and would slow a browser. */
const MAX_DOTS = 5000;
const COLOURS = [
  "#0b62a4",
  "#b8480a",
  "#12784f",
  "#8a3fa0",
  "#b0254f",
  "#76620c",
  "#0a7480",
  "#555b66",
];

const projection = geoEqualEarth().fitExtent(
  [[8, 44], [WIDTH - 8, MAP_BOTTOM]],
  { type: "Sphere" },
);

const colourOf = (cluster: number) => COLOURS[(cluster - 1) % COLOURS.length];

function escaped(text: string): string {
  return printable(text).replace(
    /[<>&]/g,
    (mark) => `&#${mark.charCodeAt(0)};`,
  );
}

function pixelOf({ lat, lon }: { lat: number; lon: number }): string[] {
  return (projection([lon, lat]) ?? []).map((value) => value.toFixed(1));
}

function land(): string {
  const require = createRequire(import.meta.url);
  const atlas: Topology<{ land: GeometryCollection }> = require(
    "world-atlas/land-110m.json",
  );
  const path = geoPath(projection).digits(1);
  return `<path d="${path({ type: "Sphere" })}" fill="#eef4f8"/><path d="${
    path(feature(atlas, atlas.objects.land))
  }" fill="#d5d8d4"/>`;
}

function labelOf(
  { cluster, city, country_code, edits }: OriginCluster,
): string {
  const place = [city?.slice(0, 24), country_code].filter(Boolean).join(", ") ||
    "Unnamed place";
  return escaped(
    `${cluster}. ${place}: ${edits.toLocaleString("en")} ${
      edits === 1 ? "edit" : "edits"
    }`,
  );
}

/** A standalone SVG map: a dot for each place, and a numbered disc for each cluster. */
export function originsMap(
  { clusters, places }: Origins,
  simulated: boolean,
): string {
  const busiest = places.toSorted((a, b) => b.edits - a.edits).slice(
    0,
    MAX_DOTS,
  );
  const dots = busiest.map((place) => {
    const [x, y] = pixelOf(place);
    const radius = 1.5 + 3 * Math.sqrt(place.edits / (busiest[0]?.edits ?? 1));
    return `<circle cx="${x}" cy="${y}" r="${radius.toFixed(1)}" fill="${
      colourOf(place.cluster)
    }" opacity=".55"/>`;
  });
  const discs = clusters.map((cluster) => {
    const [x, y] = pixelOf(cluster);
    const radius = Math.max(9, 28 * Math.sqrt(cluster.share)).toFixed(1);
    return `<g transform="translate(${x} ${y})"><title>${
      labelOf(cluster)
    }</title><circle r="${radius}" fill="${
      colourOf(cluster.cluster)
    }" stroke="#fff" opacity=".9"/><text y="4" text-anchor="middle" fill="#fff" font-weight="bold">${cluster.cluster}</text></g>`;
  });
  const legend = clusters.map((cluster, i) =>
    `<text x="${16 + i % LEGEND_COLUMNS * WIDTH / LEGEND_COLUMNS}" y="${
      MAP_BOTTOM + 24 + 18 * Math.floor(i / LEGEND_COLUMNS)
    }" fill="${colourOf(cluster.cluster)}">${labelOf(cluster)}</text>`
  );
  const height = MAP_BOTTOM + 44 +
    18 * Math.ceil(clusters.length / LEGEND_COLUMNS);
  const title = `Origins of anonymous edits${
    simulated ? " (simulated data)" : ""
  }`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="sans-serif" font-size="12">`,
    `<title>${title}</title><rect width="100%" height="100%" fill="#fff"/>`,
    `<text x="16" y="28" font-size="18" font-weight="bold">${title}</text>`,
    land(),
    ...dots,
    ...discs,
    ...legend,
    `<text x="16" y="${height - 12}" fill="#444">${ORIGINS_COVERAGE}</text>`,
    "</svg>\n",
  ].join("\n");
}
