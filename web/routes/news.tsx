import {
  type NewsCountry,
  type NewsEventType,
  newsExtent,
} from "../../db/feeds/news.ts";
import type { NewsStory } from "../../db/feeds/news_stories.ts";
import { countryName } from "../../shared/domain/countries.ts";
import { eventTypeName } from "../../shared/domain/news.ts";
import { regionName } from "../../shared/domain/regions.ts";
import { DAY, type Period } from "../../shared/time/time.ts";
import { decimal } from "../../outputs/report/format.ts";
import { gapsOf, stepName } from "../charts/steps.ts";
import { COUNTRIES } from "../components/CountrySelect.tsx";
import { type Column, DataTable } from "../components/DataTable.tsx";
import { Figure, Figures } from "../components/Figures.tsx";
import { FilterForm, RangeFields } from "../components/FilterForm.tsx";
import { HowToFill } from "../components/HowToFill.tsx";
import { addressOf } from "../components/Links.tsx";
import { NewsLink } from "../components/NewsLink.tsx";
import { Page } from "../components/Page.tsx";
import { Panel } from "../components/Panel.tsx";
import { PlaceFields } from "../components/ScopeFields.tsx";
import { ShareBar } from "../components/ShareBar.tsx";
import { State } from "../components/State.tsx";
import { Subscribe } from "../components/Subscribe.tsx";
import { Time } from "../components/Time.tsx";
import TimeChart from "../islands/TimeChart.tsx";
import { formatCount } from "../client/format.ts";
import { countriesOf, type Scope, valuesOf } from "../client/scope.ts";
import type { PageProps } from "../route.ts";
import {
  pageHandler,
  type Range,
  rangeOf,
  rangeParameters,
} from "../server/http/page.ts";
import { loadNews, type News } from "../server/news.ts";
import { overlapOf, wholeSteps } from "../server/recording.ts";
import { placeParameters } from "../server/scope.ts";

interface Data {
  scope: Scope;
  range: Range;
  stored: Period | null;
  news: News | null;
}

export const handler = pageHandler(
  {
    title: "News",
    styles: ["/analysis.css"],
    query: { ...placeParameters, ...rangeParameters },
  },
  async ({ country, region, ...query }, { state }): Promise<Data> => {
    const { sql } = state.services;
    const scope = { country, region };
    const stored = await newsExtent(sql);
    const range = rangeOf(query, "7d", stored?.to);
    const span = overlapOf(range, stored);
    const news = span && await loadNews(sql, countriesOf(scope), span);
    return { scope, range, stored, news };
  },
);

const placeOf = ({ country, region }: Scope): string =>
  [
    ...valuesOf(region)?.map(regionName) ?? [],
    ...valuesOf(country)?.map(countryName) ?? [],
  ].join(", ") || "World";

function gistOf({ root_code, place, country_code }: NewsStory): string {
  const where = place ?? (country_code && countryName(country_code));
  return [where, eventTypeName(root_code) ?? "a story"].filter(Boolean).join(
    ": ",
  );
}

function Stories({ stories }: News) {
  return (
    <Panel title="Latest stories" note="Titles are read from their addresses">
      <DataTable
        name="News stories"
        rows={stories}
        exported={stories}
        columns={[
          {
            key: "url",
            label: "Story",
            render: (story) => (
              <NewsLink url={story.url} otherwise={gistOf(story)} />
            ),
          },
          {
            key: "country_code",
            label: "Place",
            optional: true,
            render: ({ country_code }) =>
              country_code && countryName(country_code),
          },
          { key: "added_at", label: "First seen", optional: true },
        ]}
        empty="No story is stored for this place and period. Counts outlive the stories."
      />
    </Panel>
  );
}

function totalColumns<Row extends NewsCountry | NewsEventType>(
  [largest]: Row[],
): Column<Row>[] {
  return [
    { key: "events", label: "Events" },
    {
      key: "share",
      label: "Share",
      render: ({ share }) => <ShareBar share={share} most={largest?.share} />,
    },
    { key: "tone", label: "Tone", render: ({ tone }) => decimal(tone, 1) },
  ];
}

function Volume({ news, place }: { news: News; place: string }) {
  const { step, points } = news;
  const span = wholeSteps(news.span, step);
  return (
    <TimeChart
      title={`${place}: events in each ${stepName(step)}`}
      description="News events over time. Steps whose files are missing are gaps."
      {...span}
      precision={step === DAY ? "day" : "minute"}
      panels={[{
        series: [{ label: "Events", kind: "bars", tone: 3, points }],
      }]}
      gaps={gapsOf(points, step)}
    />
  );
}

function Sections({ news, scope, range }: Data & { news: News }) {
  const [country, another] = countriesOf(scope) ?? [];
  const { countries, types, coverage } = news;
  const events = types.reduce((sum, type) => sum + type.events, 0);
  const conflicts = types.reduce((n, t) => n + t.events * t.conflict_share, 0);
  return (
    <>
      <Stories {...news} />
      <Figures>
        <Figure label="Events">{formatCount(events)}</Figure>
        <Figure label="Conflict" note="verbal or material">
          {events > 0 ? `${decimal(100 * conflicts / events)}%` : "–"}
        </Figure>
        <Figure
          label="Quarter-hours stored"
          note={`of ${formatCount(coverage.quarters)}${
            coverage.imported < coverage.quarters
              ? "; the rest are unknown, not zero"
              : ""
          }`}
        >
          {formatCount(coverage.imported)}
        </Figure>
      </Figures>
      <Panel
        title="Volume"
        actions={country && !another && (
          <a href={addressOf(`/countries/${country}`, range.fields)}>
            Beside edits and the market
          </a>
        )}
      >
        <Volume news={news} place={placeOf(scope)} />
      </Panel>
      <div class="columns">
        <Panel title="Top countries" note="Where the events took place">
          <DataTable
            name="Countries"
            rows={countries}
            exported={countries}
            columns={[
              {
                key: "country",
                label: "Country",
                render: ({ country_code: code, country: name }) => (
                  <a
                    href={addressOf("/news", {
                      country: code,
                      ...range.fields,
                    })}
                    aria-current={code === scope.country}
                  >
                    {name}
                  </a>
                ),
              },
              ...totalColumns(countries),
              {
                key: "conflict_share",
                label: "Conflict",
                optional: true,
                render: (row) => `${Math.round(100 * row.conflict_share)}%`,
              },
            ]}
          />
        </Panel>
        <Panel
          title="Event types"
          note="Tone runs from about −10, grim, to +10"
        >
          <DataTable
            name="Event types"
            rows={types}
            exported={types}
            columns={[
              { key: "event_type", label: "Type" },
              ...totalColumns(types),
            ]}
            empty="No event took place here in this period."
          />
        </Panel>
      </div>
    </>
  );
}

export default function NewsPage({ data }: PageProps<Data>) {
  return (
    <Page
      title="News"
      lead="The world's news as GDELT's software reads it: the stories, where their events took place, and of what kind."
      actions={<Subscribe scope={data.scope} />}
    >
      <FilterForm folded>
        <PlaceFields scope={data.scope} countries={COUNTRIES} />
        <RangeFields {...data.range.fields} />
      </FilterForm>
      {data.news ? <Sections {...data} news={data.news} /> : (
        <div class="panel">
          <State title="No news is stored for this period.">
            {data.stored
              ? (
                <>
                  Choose one between{" "}
                  <Time at={data.stored.from} precision="day" /> and{" "}
                  <Time at={data.stored.to} precision="day" />.
                </>
              )
              : <HowToFill what="news" />}
          </State>
        </div>
      )}
    </Page>
  );
}
