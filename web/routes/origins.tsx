import { z } from "zod";
import { COUNTRY_CODES, countryName } from "../../shared/domain/countries.ts";
import { isoDay } from "../../shared/time/time.ts";
import {
  findOrigins,
  KMEANS_DEFAULTS,
  type OriginCluster,
  type Origins,
  ORIGINS_COVERAGE,
} from "../../signals/origins/clusters.ts";
import { Command } from "../components/Command.tsx";
import { type Column, DataTable } from "../components/DataTable.tsx";
import { DemoHint } from "../components/DemoHint.tsx";
import { Field, FilterForm } from "../components/FilterForm.tsx";
import { addressOf } from "../components/Links.tsx";
import { Page } from "../components/Page.tsx";
import { Panel } from "../components/Panel.tsx";
import { ShareBar } from "../components/ShareBar.tsx";
import { State } from "../components/State.tsx";
import OriginMap, { type Spot } from "../islands/OriginMap.tsx";
import { formatCount, formatEdits } from "../client/format.ts";
import type { PageProps } from "../route.ts";
import { inTurn } from "../server/markets/analysis.ts";
import { briefCache } from "../server/brief_cache.ts";
import { originParameters } from "../server/http/origin_parameters.ts";
import { pageHandler } from "../server/http/page.ts";
import { mapPointOf } from "../server/world.ts";

/** More dots than this could not be told apart, and would slow a browser. */
const MOST_DOTS = 2000;

const QUERY = z.object(originParameters);

interface Data {
  query: z.infer<typeof QUERY>;
  /** With only the busiest places. */
  origins: Origins;
}

const remembered = briefCache(16);

export const handler = pageHandler(
  { title: "Origins", styles: ["/analysis.css"], query: QUERY.shape },
  async (query, { state: { services: { sql } } }): Promise<Data> => {
    async function cluster(): Promise<Origins> {
      const found = await findOrigins(sql, {
        ...query,
        noWords: query.no_words,
      });
      const places = found.places.sort((a, b) => b.edits - a.edits);
      return { ...found, places: places.slice(0, MOST_DOTS) };
    }
    const key = JSON.stringify(query);
    return {
      query,
      origins: await remembered(sql, key, () => inTurn(cluster)),
    };
  },
);

const placeOf = ({ city, country_code }: OriginCluster) =>
  [city, country_code && countryName(country_code)].filter(Boolean)
    .join(", ") || "Unnamed place";

function Clusters({ origins, query }: Data) {
  const { clusters, places, converged, iterations } = origins;
  const total = (key: "edits" | "places") =>
    clusters.reduce((sum, cluster) => sum + cluster[key], 0);
  const spotOf = (
    { lat, lon, cluster }: Pick<OriginCluster, "lat" | "lon" | "cluster">,
    size: number,
  ): Spot => [...mapPointOf(lat, lon), Number(size.toFixed(3)), cluster];
  const columns: Column<OriginCluster>[] = [
    { key: "cluster", label: "No.", numeric: false },
    {
      key: "city",
      label: "Busiest place",
      render: (cluster) => <bdi class="long">{placeOf(cluster)}</bdi>,
    },
    { key: "edits", label: "Edits" },
    {
      key: "share",
      label: "Share",
      render: ({ share }) => (
        <ShareBar share={share} most={clusters[0]?.share} />
      ),
    },
    { key: "places", label: "Places", optional: true },
    {
      key: "mean_km",
      label: "Mean km from centre",
      optional: true,
      render: ({ mean_km }) => formatCount(Math.round(mean_km)),
    },
  ];
  const geoJson = addressOf("/api/origins", {
    ...query,
    words: query.words?.join(),
    no_words: query.no_words?.join(),
    from: query.from?.toISOString(),
    to: query.to?.toISOString(),
    format: "geojson",
  });
  return (
    <>
      <Panel
        title="Map"
        note={`${formatEdits(total("edits"))}${
          total("places") > MOST_DOTS
            ? `; the busiest ${formatCount(MOST_DOTS)} places are drawn`
            : ""
        }`}
      >
        <OriginMap
          title="Origins of anonymous edits"
          caveat={ORIGINS_COVERAGE}
          countries={COUNTRY_CODES.filter((code) => code !== "AQ")}
          places={places.map((p) =>
            spotOf(p, p.edits / (places[0]?.edits ?? 1))
          )}
          centres={clusters.map((cluster) => ({
            spot: spotOf(cluster, cluster.share),
            label: `${placeOf(cluster)}: ${formatEdits(cluster.edits)}`,
          }))}
        />
      </Panel>
      <Panel
        title="Clusters"
        note={`K-means on the sphere, ${
          converged ? "settled" : "not yet settled"
        } at round ${iterations}`}
        actions={<a href={geoJson} download="origins.geojson">GeoJSON</a>}
      >
        <DataTable
          name="Clusters"
          rows={clusters}
          exported={clusters}
          columns={columns}
        />
      </Panel>
    </>
  );
}

export default function OriginsPage({ data }: PageProps<Data>) {
  const { query, origins } = data;
  const { words, no_words, wiki, from, to } = query;
  return (
    <Page
      title="Origins of anonymous edits"
      lead={
        <>
          Where logged-out editors were, going by their addresses in history
          dumps. <strong>{ORIGINS_COVERAGE}</strong>
        </>
      }
    >
      <FilterForm>
        <Field
          name="words"
          label="Category has any of"
          placeholder="physics, chem*"
          value={words?.join(", ")}
        />
        <Field
          name="no_words"
          label="and none of"
          value={no_words?.join(", ")}
        />
        <Field name="wiki" label="Wiki" placeholder="All" value={wiki} />
        <Field
          name="from"
          label="From"
          type="date"
          value={from && isoDay(+from)}
        />
        <Field
          name="to"
          label="and before"
          type="date"
          value={to && isoDay(+to)}
        />
        <Field
          name="k"
          label="Clusters"
          type="number"
          value={query.k ?? KMEANS_DEFAULTS.k}
        />
        <Field
          name="seed"
          label="Seed"
          type="number"
          value={query.seed ?? KMEANS_DEFAULTS.seed}
        />
      </FilterForm>
      {origins.clusters.length > 0
        ? <Clusters {...data} />
        : (
          <div class="panel">
            {words || no_words || wiki || from || to
              ? (
                <State title="No edit matches.">
                  Try other words, or <a href="/origins">clear the filters</a>.
                </State>
              )
              : (
                <State title="No history has been imported.">
                  Read some with{" "}
                  <Command>import history FILE --geo TABLE</Command>.{" "}
                  <DemoHint />
                </State>
              )}
          </div>
        )}
    </Page>
  );
}
