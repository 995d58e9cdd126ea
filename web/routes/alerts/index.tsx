import { z } from "zod";
import { readLatestMinute } from "../../../db/counts/activity.ts";
import {
  readSpike,
  readSpikes,
  type Spike,
  SPIKE_KINDS,
} from "../../../db/spikes/reads.ts";
import { readTopicLabels, type TopicLabel } from "../../../db/topics/labels.ts";
import { countryName } from "../../../shared/domain/countries.ts";
import { MINUTE } from "../../../shared/time/time.ts";
import {
  readRegionalStatus,
  type RegionalStatus,
} from "../../../signals/spikes/learning.ts";
import { KINDS } from "../../components/alerts/kinds.ts";
import { Command } from "../../components/Command.tsx";
import { CountrySelect } from "../../components/CountrySelect.tsx";
import { type Column, DataTable } from "../../components/DataTable.tsx";
import { DemoHint } from "../../components/DemoHint.tsx";
import {
  ALL_TIME,
  FilterForm,
  type Option,
  RangeFields,
  Select,
  TopicSelect,
} from "../../components/FilterForm.tsx";
import { addressOf } from "../../components/Links.tsx";
import { Page } from "../../components/Page.tsx";
import { Panel } from "../../components/Panel.tsx";
import { Sparkline } from "../../components/Sparkline.tsx";
import { Badge, State } from "../../components/State.tsx";
import { Time } from "../../components/Time.tsx";
import type { PageProps } from "../../route.ts";
import {
  countryParameter,
  pageHandler,
  type Range,
  rangeOf,
  rangeParameters,
} from "../../server/http/page.ts";
import { knownTopics } from "../../server/http/parameters.ts";

const PAGE_LENGTH = 50;

const QUERY = z.object({
  topic: z.string().optional(),
  country: countryParameter.optional(),
  kind: z.enum(SPIKE_KINDS, `must be among ${SPIKE_KINDS.join(", ")}`)
    .optional(),
  state: z.enum(["open", "ended"], "must be open or ended").optional(),
  ...rangeParameters,
  before: z.string().regex(/^[\w-]{1,64}$/, "must be the id of an alert")
    .optional(),
});

interface Data {
  query: z.infer<typeof QUERY>;
  range: Range;
  topics: TopicLabel[];
  alerts: Spike[];
  more: boolean;
  regional: RegionalStatus;
}

export const handler = pageHandler(
  { title: "Alerts", styles: ["/alerts.css"], query: QUERY.shape },
  async (query, { state: { services: { sql } } }): Promise<Data> => {
    const [[topic], topics, latest, last, regional] = await Promise.all([
      knownTopics(sql, [query.topic ?? "all"]),
      readTopicLabels(sql),
      readLatestMinute(sql, new Date()),
      query.before ? readSpike(sql, query.before) : null,
      readRegionalStatus(sql),
    ]);
    // A period counts back from the newest edit, so that a replayed year is not an empty page.
    const range = rangeOf(
      query,
      ALL_TIME,
      new Date(+(latest ?? Date.now()) + 2 * MINUTE),
    );
    const alerts = await readSpikes(sql, {
      countries: query.country ? [query.country] : undefined,
      topics: topic && topic !== "all" ? [topic] : undefined,
      kinds: query.kind && [query.kind],
      open: query.state && query.state === "open",
      from: range.from,
      to: range.to,
      after: last ?? undefined,
      limit: PAGE_LENGTH + 1,
    });
    return {
      query: { ...query, topic: query.topic && topic },
      range,
      topics,
      alerts: alerts.slice(0, PAGE_LENGTH),
      more: alerts.length > PAGE_LENGTH,
      regional,
    };
  },
);

const COLUMNS: Column<Spike>[] = [
  {
    key: "title",
    label: "Alert",
    render: ({ id, title, kind, reason, ended_at, detected_at }) => (
      <div class="alert-name">
        <a href={`/alerts/${id}`}>
          <bdi>{title}</bdi>
        </a>
        {!ended_at && <Badge tone="surge">Open</Badge>}
        {kind !== "page" && <Badge>{KINDS[kind].name}</Badge>}
        <p class="note">
          <Time at={detected_at} /> · {reason}
        </p>
      </div>
    ),
  },
  {
    key: "country_codes",
    label: "Country",
    optional: true,
    render: ({ country_codes }) => country_codes.map(countryName).join(", "),
  },
  { key: "topics", label: "Topics", optional: true },
  {
    key: "evidence",
    label: "Course",
    optional: true,
    render: ({ evidence }) => (
      <Sparkline values={evidence.series.map((point) => point.observed)} />
    ),
  },
  { key: "editors", label: "People" },
  { key: "languages", label: "Languages", optional: true },
  {
    key: "score",
    label: "Score",
    optional: true,
    render: ({ score }) => Math.round(score),
  },
];

const KIND_OPTIONS = SPIKE_KINDS.map((
  kind,
): Option => [kind, KINDS[kind].name]);

export default function AlertsPage({ data }: PageProps<Data>) {
  const { query, range, alerts } = data;
  const { topic, country, kind } = query;
  return (
    <Page
      title="Alerts"
      lead="Each time that far more people than usual edited an article, or a country's articles, with the evidence."
      actions={
        <a
          class="button"
          href={addressOf("/alerts.atom", { topic, country, kind })}
        >
          Atom feed
        </a>
      }
    >
      <FilterForm>
        <TopicSelect topics={data.topics} value={topic} />
        <CountrySelect value={country} />
        <Select
          name="kind"
          label="Kind"
          value={kind}
          options={[["", "All kinds"], ...KIND_OPTIONS]}
        />
        <Select
          name="state"
          label="State"
          value={query.state}
          options={[["", "Any"], ["open", "Open"], ["ended", "Ended"]]}
        />
        <RangeFields {...range.fields} />
      </FilterForm>
      <Panel
        title="Newest first"
        class="alert-list"
        note={(range.fields.from || range.fields.period !== ALL_TIME) && (
          <>
            <Time at={range.from} /> to <Time at={range.to} />
          </>
        )}
      >
        {data.regional.detail && (
          <State
            kind="learning"
            title={data.regional.learning
              ? "Still learning."
              : "Page alerts only."}
          >
            {data.regional.detail}
          </State>
        )}
        <DataTable
          name="Alerts"
          columns={COLUMNS}
          rows={alerts}
          exported={alerts.map(({ evidence: _, ...alert }) => alert)}
          empty={Object.values(query).some(Boolean)
            ? (
              <State title="No alert matches.">
                Choose a longer period, or{" "}
                <a href="/alerts">clear the filters</a>.
              </State>
            )
            : (
              <State title="No alert has been raised yet.">
                Record edits with <Command>start</Command>, or load a file with
                {" "}
                <Command>replay</Command>. <DemoHint />
              </State>
            )}
        />
      </Panel>
      <div class="actions">
        {query.before && (
          <a
            class="button"
            href={addressOf("/alerts", { ...query, before: null })}
          >
            Newest alerts
          </a>
        )}
        {data.more && (
          <a
            class="button"
            rel="next"
            href={addressOf("/alerts", { ...query, before: alerts.at(-1)?.id })}
          >
            Older alerts
          </a>
        )}
      </div>
    </Page>
  );
}
