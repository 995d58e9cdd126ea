// @ts-types="@types/geojson"
import type { FeatureCollection, Point } from "geojson";
import type { Sql } from "../../db/postgres/connect.ts";
import {
  type OriginFilter,
  type PlaceEdits,
  readOriginPlaces,
} from "../../db/dumps/origins.ts";
import { noticeFor } from "../../shared/domain/simulated_notice.ts";
import { distanceKm, type KMeansOptions, sphericalKMeans } from "./kmeans.ts";

/** To be shown with every result. */
export const ORIGINS_COVERAGE =
  "Covers only edits from before temporary accounts (November 2025 on English Wikipedia): later logged-out edits have no public address.";

export const KMEANS_DEFAULTS: KMeansOptions = {
  k: 8,
  iterations: 100,
  epsilon: 0.1,
  seed: 1,
};

export interface OriginCluster {
  /** From 1, the largest first. */
  cluster: number;
  lat: number;
  lon: number;
  edits: number;
  /** Of all edits that pass the filter, as a fraction. */
  share: number;
  places: number;
  /** The mean distance of its edits from the centre. */
  mean_km: number;
  /** Of its busiest place. */
  city: string | null;
  country_code: string | null;
}

export const CLUSTER_COLUMNS = [
  "cluster",
  "lat",
  "lon",
  "edits",
  "share",
  "places",
  "mean_km",
  "city",
  "country_code",
];

export interface Origins {
  clusters: OriginCluster[];
  places: (PlaceEdits & { cluster: number })[];
  iterations: number;
  converged: boolean;
}

const rounded = (value: number, digits: number): number =>
  Number(value.toFixed(digits)) + 0;

const sumOf = (places: PlaceEdits[], each = (_: PlaceEdits) => 1): number =>
  places.reduce((sum, place) => sum + place.edits * each(place), 0);

/** Clusters the stored origins that pass a filter. The same store and seed give the same result. */
export async function findOrigins(
  sql: Sql,
  query: OriginFilter & Partial<KMeansOptions> = {},
): Promise<Origins> {
  const {
    k = KMEANS_DEFAULTS.k,
    iterations = KMEANS_DEFAULTS.iterations,
    epsilon = KMEANS_DEFAULTS.epsilon,
    seed = KMEANS_DEFAULTS.seed,
  } = query;
  const places = await readOriginPlaces(sql, query);
  const { clusters, ...run } = sphericalKMeans(places, {
    k,
    iterations,
    epsilon,
    seed,
  });
  const total = sumOf(places);
  const ranked = clusters.map((cluster) => ({
    ...cluster,
    edits: sumOf(cluster.members),
  }))
    .sort((a, b) => b.edits - a.edits);
  return {
    ...run,
    clusters: ranked.map(({ members, edits, ...centre }, i) => {
      const { city, country_code } = members.reduce((a, b) =>
        b.edits > a.edits ? b : a
      );
      return {
        cluster: i + 1,
        lat: rounded(centre.lat, 4),
        lon: rounded(centre.lon, 4),
        edits,
        share: rounded(edits / total, 4),
        places: members.length,
        mean_km: rounded(
          sumOf(members, (place) => distanceKm(place, centre)) / edits,
          1,
        ),
        city,
        country_code,
      };
    }),
    places: ranked.flatMap(({ members }, i) =>
      members.map((place) => ({ ...place, cluster: i + 1 }))
    ),
  };
}

/** A point for each cluster's centre. */
export function originsGeoJson(
  clusters: OriginCluster[],
  simulated: boolean,
): FeatureCollection<Point> & { coverage: string } {
  return {
    type: "FeatureCollection",
    coverage: ORIGINS_COVERAGE,
    features: clusters.map(({ lat, lon, ...properties }) => ({
      type: "Feature",
      geometry: { type: "Point", coordinates: [lon, lat] },
      properties: { ...properties, ...noticeFor(simulated) },
    })),
  };
}
