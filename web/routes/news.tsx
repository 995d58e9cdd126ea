import {
  newsCountries,
  type NewsCountry,
  type NewsCoverage,
  newsCoverage,
  type NewsEventType,
  newsEventTypes,
  newsExtent,
} from "../../db/feeds/news.ts";
import { countryName } from "../../shared/domain/countries.ts";
import { QUARTER } from "../../shared/domain/news.ts";
import { DAY, HOUR, type Span } from "../../shared/time/time.ts";
import { decimal } from "../../outputs/report/format.ts";
import type { Point } from "../charts/shapes.ts";
import { gapsOf, stepName } from "../charts/steps.ts";
import { Command } from "../components/Command.tsx";
import { CountrySelect } from "../components/CountrySelect.tsx";
import { type Column, DataTable } from "../components/DataTable.tsx";
import { DemoHint } from "../components/DemoHint.tsx";
import { Figure, Figures } from "../components/Figures.tsx";
import { FilterForm, RangeFields } from "../components/FilterForm.tsx";
import { addressOf } from "../components/Links.tsx";
import { Page } from "../components/Page.tsx";
import { Panel } from "../components/Panel.tsx";
import { ShareBar } from "../components/ShareBar.tsx";
import { State } from "../components/State.tsx";
import TimeChart from "../islands/TimeChart.tsx";
import { formatCount } from "../client/format.ts";
import type { PageProps } from "../route.ts";
import {
  countryParameter,
  pageHandler,
  type Range,
  rangeOf,
  rangeParameters,
} from "../server/http/page.ts";
import {
  overlapOf,
  periodOf,
  readNewsPoints,
  wholeSteps,
} from "../server/recording.ts";

const MOST_STEPS = 340;

interface News {
  span: Span;
  step: number;
  points: Point[];
  countries: NewsCountry[];
  types: NewsEventType[];
  coverage: NewsCoverage;
}

interface Data {
  country?: string;
  range: Range;
  news: News | null;
}

export const handler = pageHandler(
  {
    title: "News",
    styles: ["/analysis.css"],
    query: { country: countryParameter.optional(), ...rangeParameters },
  },
  async ({ country, ...query }, { state }): Promise<Data> => {
    const { sql } = state.services;
    const stored = await newsExtent(sql);
    const range = rangeOf(query, "7d", stored?.to);
    const span = overlapOf(range, stored);
    if (!span) return { country, range, news: null };
    const period = periodOf(span);
    const step = [QUARTER, HOUR]
      .find((step) => (span.to - span.from) / step <= MOST_STEPS) ?? DAY;
    const [points, countries, types, coverage] = await Promise.all([
      readNewsPoints(sql, country, span, step),
      newsCountries(sql, period),
      newsEventTypes(sql, { country, ...period }),
      newsCoverage(sql, period),
    ]);
    const news = { span, step, points, countries, types, coverage };
    return { country, range, news };
  },
);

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

function Sections({ news, country, range }: Data & { news: News }) {
  const { countries, types, coverage } = news;
  const events = types.reduce((sum, type) => sum + type.events, 0);
  const conflicts = types.reduce((n, t) => n + t.events * t.conflict_share, 0);
  return (
    <>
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
        actions={country && (
          <a href={addressOf(`/countries/${country}`, range.fields)}>
            Beside edits and the market
          </a>
        )}
      >
        <Volume news={news} place={country ? countryName(country) : "World"} />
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
                    aria-current={code === country}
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
        <Panel title="Event types" note="A tone below zero is negative">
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
      lead="Events that GDELT's software read out of the world's news: where they took place, and of what kind."
    >
      <FilterForm>
        <CountrySelect value={data.country} />
        <RangeFields {...data.range.fields} />
      </FilterForm>
      {data.news ? <Sections {...data} news={data.news} /> : (
        <div class="panel">
          <State title="No news is stored for this period.">
            <Command>start</Command> polls it, and{" "}
            <Command>import gdelt --from 7d</Command> fetches the past.{" "}
            <DemoHint />
          </State>
        </div>
      )}
    </Page>
  );
}
