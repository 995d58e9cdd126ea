import type { OriginFilter } from "../../../db/dumps/origins.ts";
import { isSimulated } from "../../../db/demo/simulated.ts";
import { openStore } from "../../../db/postgres/store.ts";
import { createLogger } from "../../../shared/telemetry/log.ts";
import {
  CLUSTER_COLUMNS,
  findOrigins,
  ORIGINS_COVERAGE,
  originsGeoJson,
} from "../../../signals/origins/clusters.ts";
import type { KMeansOptions } from "../../../signals/origins/kmeans.ts";
import { originsMap } from "../../../outputs/origins_map.ts";
import { settingsForCommand } from "../../context.ts";
import { type Format, print, printMarkedRows } from "../../output.ts";

interface Flags extends OriginFilter, Partial<KMeansOptions> {
  format: Format | "geojson" | "svg";
  geojson?: string;
  map?: string;
}

export async function origins(
  { format, geojson, map, ...query }: Flags,
): Promise<void> {
  await using store = await openStore(settingsForCommand());
  const log = createLogger("origins");
  const found = await findOrigins(store.sql, query);
  const { clusters, converged, iterations } = found;
  const simulated = await isSimulated(store.sql);

  log.info(ORIGINS_COVERAGE);
  if (clusters.length === 0) {
    log.warn('No placed edit matches. Edits are loaded by "import history"');
  } else if (!converged) {
    log.warn(
      `The centres were still moving after round ${iterations}; raise --iterations`,
    );
  } else if (clusters.length < (query.k ?? 0)) {
    log.warn(
      `The edits' places make only ${clusters.length} of ${query.k} clusters`,
    );
  }

  const documents = {
    geojson: () => `${JSON.stringify(originsGeoJson(clusters, simulated))}\n`,
    svg: () => originsMap(found, simulated),
  };
  if (geojson) await Deno.writeTextFile(geojson, documents.geojson());
  if (map) await Deno.writeTextFile(map, documents.svg());
  if (format === "geojson" || format === "svg") {
    return await print(documents[format]());
  }
  await printMarkedRows(clusters, format, CLUSTER_COLUMNS, simulated);
}
