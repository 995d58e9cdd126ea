import { readTopicLabels, type TopicLabel } from "../../../db/topics/labels.ts";
import { countryName } from "../../../shared/domain/countries.ts";
import type { Market } from "../../../shared/domain/markets.ts";
import { regionNamed } from "../../../shared/domain/regions.ts";
import { DAY, type Period } from "../../../shared/time/time.ts";
import { hasValues } from "../../charts/steps.ts";
import { type Scope, valuesOf } from "../../client/scope.ts";
import { Command } from "../../components/Command.tsx";
import { AlertTable } from "../../components/country/alerts.tsx";
import { Exports } from "../../components/country/Exports.tsx";
import { CountryFigures } from "../../components/country/CountryFigures.tsx";
import {
  PageRanking,
  TopicRanking,
} from "../../components/country/Rankings.tsx";
import { CountryChart } from "../../components/country/CountryChart.tsx";
import { CountrySelect } from "../../components/CountrySelect.tsx";
import { Doubts } from "../../components/Doubts.tsx";
import { FilterForm, RangeFields } from "../../components/FilterForm.tsx";
import { addressOf } from "../../components/Links.tsx";
import { LeadLag } from "../../components/markets/LeadLag.tsx";
import { MarketSelect } from "../../components/markets/MarketSelect.tsx";
import { NoEdits } from "../../components/NoEdits.tsx";
import { OneAtATime } from "../../components/OneAtATime.tsx";
import { Page } from "../../components/Page.tsx";
import { Panel } from "../../components/Panel.tsx";
import { HideField, TopicsField } from "../../components/ScopeFields.tsx";
import { Subscribe } from "../../components/Subscribe.tsx";
import { State } from "../../components/State.tsx";
import type { PageProps } from "../../route.ts";
import {
  type CountryHistory,
  loadCountry,
  MOST_ALERTS,
} from "../../server/country/load.ts";
import { chooseMarket } from "../../server/country/prices.ts";
import { HttpError } from "../../server/http/errors.ts";
import {
  countryParameter,
  pageHandler,
  type Range,
  rangeParameters,
} from "../../server/http/page.ts";
import { keyText } from "../../server/http/parameters.ts";
import { storedRange } from "../../server/recording.ts";
import { knownScope, scopeParameters } from "../../server/scope.ts";

const QUERY = {
  // A country comes from the form, which cannot change the path.
  ...scopeParameters,
  symbol: keyText.optional(),
  ...rangeParameters,
};

interface Data {
  country: string;
  scope: Scope;
  /** The first of those chosen, on which the normal range, the test and the top pages rest. */
  topic: string;
  stored: Period | null;
  symbol?: string;
  range: Range;
  topics: TopicLabel[];
  market: Market | null;
  offered: Market[];
  /** Null when the store spans none of the range. */
  history: CountryHistory | null;
}

const redirect = (location: string) =>
  new Response(null, { status: 303, headers: { location } });

export const handler = pageHandler(
  { title: "Country", styles: ["/analysis.css"], query: QUERY },
  async (query, { params, state }): Promise<Data | Response> => {
    const { sql } = state.services;
    const { code = "" } = params;
    const region = regionNamed(code) ?? query.region;
    const several = [code, query.country].find((text) => text?.includes(","));
    if (region || several) {
      const { topic, hide } = query;
      return redirect(
        addressOf("/countries", { region, country: several, topic, hide }),
      );
    }
    const { data: country } = countryParameter.safeParse(code);
    if (!country) {
      throw new HttpError(
        404,
        "There is no such country. Use its two-letter ISO code, as in /countries/US.",
      );
    }
    if (query.country) {
      return redirect(
        addressOf(`/countries/${query.country}`, { ...query, country: null }),
      );
    }
    state.title = countryName(country);
    const [known, topics, { range, span, stored }, markets] = await Promise
      .all([
        knownScope(sql, query),
        readTopicLabels(sql),
        storedRange(sql, query, "365d"),
        chooseMarket(sql, country, query.symbol),
      ]);
    const scope = { country, topic: known.topic, hide: known.hide };
    const [topic = "all"] = valuesOf(scope.topic) ?? [];
    const history = span && await loadCountry(
      sql,
      { country, topic, span },
      markets.market,
      scope,
    );
    const symbol = query.symbol && markets.market?.symbol;
    return {
      country,
      scope,
      topic,
      stored,
      symbol,
      range,
      topics,
      ...markets,
      history,
    };
  },
);

function Sections({ data, history }: { data: Data; history: CountryHistory }) {
  const { country, topic, symbol, range: { fields }, topics, market } = data;
  const { alerts, finding, step } = history;
  const chosen = { country, topic: topic === "all" ? null : topic, ...fields };
  const drawn = (valuesOf(data.scope.topic) ?? []).flatMap((key) =>
    topics.filter((one) => one.key === key)
  );
  return (
    <>
      {drawn.length > 1 && (
        <OneAtATime
          label="The figures, the normal range, the test and the top pages are of one topic at a time"
          current={topic}
          choices={drawn.map(({ key, label }) => ({
            key,
            label,
            href: addressOf(`/countries/${country}`, {
              topic: [...new Set([key, ...drawn.map((one) => one.key)])].join(),
              symbol,
              hide: data.scope.hide,
              ...fields,
            }),
          }))}
        />
      )}
      <CountryFigures history={history} market={market} />
      <Panel
        title="Attention, news and the market"
        note={`The normal range is from ${
          step === DAY ? "the 28 days" : "the same hour of the 14 days"
        } before`}
      >
        {history.band.every(([, low]) => low === null) && (
          <State kind="learning" title="Still learning what is normal.">
            The range appears after {step === DAY ? "a week" : "two days"}{" "}
            of recording.
          </State>
        )}
        <CountryChart history={history} market={market} topics={drawn} />
        <Doubts doubts={history.prices?.doubts ?? []} />
        {!hasValues(history.news) && (
          <p class="prose muted">
            <span>
              No news is stored for this period. Add it with{" "}
              <Command>import gdelt --from 7d</Command>.
            </span>
          </p>
        )}
      </Panel>
      <Panel
        title="Does attention lead the market?"
        actions={finding && (
          <a href={addressOf("/markets", { ...chosen, symbol })}>
            Rolling correlation and event study
          </a>
        )}
      >
        {finding
          ? <LeadLag finding={finding} />
          : (
            <State title="No market of this country has prices.">
              Choose another market above, or add one with{" "}
              <Command>import prices FILE --country {country}</Command>.
            </State>
          )}
      </Panel>
      <div class="columns lists">
        <Panel
          title="Alerts"
          note={alerts.length === MOST_ALERTS && `The latest ${MOST_ALERTS}`}
          actions={
            <a href={addressOf("/alerts", { ...data.scope, ...fields })}>
              As stories
            </a>
          }
        >
          <AlertTable alerts={alerts} />
        </Panel>
        <PageRanking history={history} range={fields} />
        <TopicRanking
          history={history}
          topics={topics}
          addressFor={(topic) =>
            addressOf(`/countries/${country}`, {
              topic,
              symbol,
              hide: data.scope.hide,
              ...fields,
            })}
        />
      </div>
    </>
  );
}

export default function CountryPage({ data }: PageProps<Data>) {
  const { country, scope, symbol, history } = data;
  return (
    <Page
      title={countryName(country)}
      lead="How much its articles were edited, beside its news and its market."
      actions={
        <>
          {history && <Exports {...history} symbol={data.market?.symbol} />}
          <Subscribe scope={scope} />
        </>
      }
    >
      <FilterForm folded>
        <CountrySelect value={country} required />
        <TopicsField topics={data.topics} scope={scope} />
        <HideField scope={scope} />
        <MarketSelect markets={data.offered} value={symbol} />
        <RangeFields {...data.range.fields} />
      </FilterForm>
      {history
        ? <Sections data={data} history={history} />
        : <NoEdits stored={data.stored} />}
    </Page>
  );
}
