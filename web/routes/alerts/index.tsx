import { z } from "zod";
import { readLatestMinute } from "../../../db/counts/activity.ts";
import { expandFilter } from "../../../db/spikes/filter.ts";
import { readStoryAlerts } from "../../../db/spikes/period_alerts.ts";
import { PACES, readSpike, SPIKE_KINDS } from "../../../db/spikes/reads.ts";
import { readTopicLabels, type TopicLabel } from "../../../db/topics/labels.ts";
import { countryName } from "../../../shared/domain/countries.ts";
import { MINUTE } from "../../../shared/time/time.ts";
import {
  readRegionalStatus,
  type RegionalStatus,
} from "../../../signals/spikes/learning.ts";
import { askedOf } from "../../client/scope.ts";
import { KINDS, PACE_NAMES } from "../../components/alerts/kinds.ts";
import { COUNTRIES } from "../../components/CountrySelect.tsx";
import {
  ALL_TIME,
  FilterForm,
  type Option,
  RangeFields,
  Select,
} from "../../components/FilterForm.tsx";
import { HowToFill } from "../../components/HowToFill.tsx";
import { addressOf } from "../../components/Links.tsx";
import { Page } from "../../components/Page.tsx";
import { Panel } from "../../components/Panel.tsx";
import {
  HideField,
  HoldingFields,
  PlaceFields,
  TopicsField,
} from "../../components/ScopeFields.tsx";
import { State } from "../../components/State.tsx";
import { StoryCard } from "../../components/stories/StoryCard.tsx";
import { Subscribe } from "../../components/Subscribe.tsx";
import { Time } from "../../components/Time.tsx";
import Downloads from "../../islands/Downloads.tsx";
import type { PageProps } from "../../route.ts";
import {
  pageHandler,
  type Range,
  rangeOf,
  rangeParameters,
} from "../../server/http/page.ts";
import { knownScope, storyParameters } from "../../server/scope.ts";
import { groupStories } from "../../server/stories/group.ts";

const PAGE_LENGTH = 50;

const QUERY = z.object({
  ...storyParameters,
  pace: z.enum(PACES, `must be ${PACES.join(" or ")}`).optional(),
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
  stories: ReturnType<typeof groupStories>;
  hasEdits: boolean;
  more: boolean;
  regional: RegionalStatus;
}

export const handler = pageHandler(
  { title: "Alerts", styles: ["/alerts.css"], query: QUERY.shape },
  async (asked, { state: { services: { sql } } }): Promise<Data> => {
    const [query, topics, latest, last, regional] = await Promise.all([
      knownScope(sql, asked),
      readTopicLabels(sql),
      readLatestMinute(sql, new Date()),
      asked.before ? readSpike(sql, asked.before) : null,
      readRegionalStatus(sql),
    ]);
    // A period counts back from the newest edit, so that a replayed year is not an empty page.
    const range = rangeOf(
      query,
      ALL_TIME,
      new Date(+(latest ?? Date.now()) + 2 * MINUTE),
    );
    const alerts = await readStoryAlerts(sql, {
      ...await expandFilter(sql, askedOf(query)),
      paces: query.pace && [query.pace],
      kinds: query.kind && [query.kind],
      open: query.state && query.state === "open",
      from: range.from,
      to: range.to,
      after: last ?? undefined,
      limit: PAGE_LENGTH + 1,
    });
    const stories = groupStories(alerts);
    return {
      query,
      range,
      topics,
      stories: stories.slice(0, PAGE_LENGTH),
      more: stories.length > PAGE_LENGTH,
      hasEdits: latest !== null,
      regional,
    };
  },
);

function NoAlerts({ query, hasEdits, filling }: Data & { filling: boolean }) {
  if (Object.values(query).some(Boolean)) {
    return (
      <State title="No alert matches.">
        Choose a longer period, or <a href="/alerts">clear the filters</a>.
      </State>
    );
  }
  return (
    <State title="No alert has been raised yet.">
      {hasEdits && !filling
        ? "Edits are stored, but none of their articles has drawn an unusual crowd."
        : <HowToFill what="edits" />}
    </State>
  );
}

/** One row for each alert, without what only draws its sparkline. */
const rowsOf = ({ stories }: Data) =>
  JSON.parse(JSON.stringify(
    stories.flatMap(({ alerts }) => alerts).map((
      {
        series: _1,
        at_detection: _2,
        step_minutes: _3,
        raised_seq: _4,
        open: _5,
        ...alert
      },
    ) => alert),
  ));

const KIND_OPTIONS = SPIKE_KINDS.map((
  kind,
): Option => [kind, KINDS[kind].name]);

export default function AlertsPage({ data, state }: PageProps<Data>) {
  const { query, range, stories, topics } = data;
  const { kind } = query;
  return (
    <Page
      title="Alerts"
      lead="Each time that far more people than usual edited an article, or a country's articles."
      actions={<Subscribe scope={query} kind={kind} />}
    >
      <FilterForm folded>
        <HoldingFields scope={query} />
        <PlaceFields scope={query} countries={COUNTRIES} />
        <TopicsField scope={query} topics={topics} />
        <HideField scope={query} />
        <Select
          name="kind"
          label="Kind"
          value={kind}
          options={[["", "All kinds"], ...KIND_OPTIONS]}
        />
        <Select
          name="pace"
          label="Pace"
          value={query.pace}
          options={[["", "Any"], ...Object.entries(PACE_NAMES)]}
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
        actions={stories.length > 0 && (
          <Downloads name="Alerts" rows={rowsOf(data)} />
        )}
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
              : "Alerts on articles only."}
          >
            {data.regional.detail}
          </State>
        )}
        {stories.length === 0 && (
          <NoAlerts {...data} filling={state.pipeline === "filling"} />
        )}
        <ol class="stories">
          {stories.map(({ story }) => (
            <StoryCard key={story.id} story={story}>
              <Time at={story.detected_at} />
              {story.country_codes.slice(0, 3).map((code) => (
                <a key={code} href={`/countries/${code}`}>
                  {countryName(code)}
                </a>
              ))}
              {topics.filter(({ key }) => story.topics.includes(key))
                .map(({ key, label }) => <span key={key}>{label}</span>)}
            </StoryCard>
          ))}
        </ol>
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
            href={addressOf("/alerts", {
              ...query,
              before: stories.at(-1)?.alerts[0]?.id,
            })}
          >
            Older alerts
          </a>
        )}
      </div>
    </Page>
  );
}
