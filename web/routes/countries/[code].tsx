import { z } from "zod";
import { readTopicLabels, type TopicLabel } from "../../../db/topics/labels.ts";
import { countryName } from "../../../shared/domain/countries.ts";
import type { Market } from "../../../shared/domain/markets.ts";
import { DAY } from "../../../shared/time/time.ts";
import { hasValues } from "../../charts/steps.ts";
import { Command } from "../../components/Command.tsx";
import { AlertTable } from "../../components/country/alerts.tsx";
import { Exports } from "../../components/country/Exports.tsx";
import { Headlines } from "../../components/country/Headlines.tsx";
import {
  PageRanking,
  TopicRanking,
} from "../../components/country/Rankings.tsx";
import { CountryChart } from "../../components/country/CountryChart.tsx";
import { CountrySelect } from "../../components/CountrySelect.tsx";
import {
  FilterForm,
  RangeFields,
  TopicSelect,
} from "../../components/FilterForm.tsx";
import { addressOf } from "../../components/Links.tsx";
import { LeadLag } from "../../components/markets/LeadLag.tsx";
import { MarketSelect } from "../../components/markets/MarketSelect.tsx";
import { NoEdits } from "../../components/NoEdits.tsx";
import { Page } from "../../components/Page.tsx";
import { Panel } from "../../components/Panel.tsx";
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
import { keyText, knownTopics } from "../../server/http/parameters.ts";
import { storedRange } from "../../server/recording.ts";

const QUERY = {
  /** From the form, which cannot change the path. */
  country: countryParameter.optional(),
  topic: z.string().optional(),
  symbol: keyText.optional(),
  ...rangeParameters,
};

interface Data {
  country: string;
  topic: string;
  symbol?: string;
  range: Range;
  topics: TopicLabel[];
  market: Market | null;
  offered: Market[];
  /** Null when the store spans none of the range. */
  history: CountryHistory | null;
}

export const handler = pageHandler(
  { title: "Country", styles: ["/analysis.css"], query: QUERY },
  async (query, { params, state }): Promise<Data | Response> => {
    const { sql } = state.services;
    const { data: country } = countryParameter.safeParse(params.code);
    if (!country) {
      throw new HttpError(
        404,
        "There is no such country. Use its two-letter ISO code, as in /countries/US.",
      );
    }
    if (query.country) {
      const location = addressOf(`/countries/${query.country}`, {
        ...query,
        country: null,
      });
      return new Response(null, { status: 303, headers: { location } });
    }
    state.title = countryName(country);
    const [[topic = "all"], topics, { range, span }, markets] = await Promise
      .all([
        knownTopics(sql, [query.topic ?? "all"]),
        readTopicLabels(sql),
        storedRange(sql, query, "365d"),
        chooseMarket(sql, country, query.symbol),
      ]);
    const keys = topics.filter((t) => t.enabled || t.key === topic)
      .map(({ key }) => key);
    const history = span && await loadCountry(
      sql,
      { country, topic, span },
      markets.market,
      ["all", ...keys],
    );
    const symbol = query.symbol && markets.market?.symbol;
    return { country, topic, symbol, range, topics, ...markets, history };
  },
);

function Sections({ data, history }: { data: Data; history: CountryHistory }) {
  const { country, topic, symbol, range: { fields }, topics, market } = data;
  const { alerts, finding, step } = history;
  const chosen = { country, topic: topic === "all" ? null : topic, ...fields };
  const label = topics.find(({ key }) => key === topic)?.label ?? "all topics";
  return (
    <>
      <Headlines history={history} market={market} />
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
        <CountryChart history={history} market={market} topicLabel={label} />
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
          actions={<a href={addressOf("/alerts", chosen)}>With reasons</a>}
        >
          <AlertTable alerts={alerts} />
        </Panel>
        <PageRanking history={history} range={fields} />
        <TopicRanking
          history={history}
          topics={topics}
          addressFor={(topic) =>
            addressOf(`/countries/${country}`, { topic, symbol, ...fields })}
        />
      </div>
    </>
  );
}

export default function CountryPage({ data }: PageProps<Data>) {
  const { country, topic, symbol, history } = data;
  return (
    <Page
      title={countryName(country)}
      lead="How much its articles were edited, beside its news and its market."
      actions={history && <Exports {...history} symbol={data.market?.symbol} />}
    >
      <FilterForm>
        <CountrySelect value={country} required />
        <TopicSelect topics={data.topics} value={topic} />
        <MarketSelect markets={data.offered} value={symbol} />
        <RangeFields {...data.range.fields} />
      </FilterForm>
      {history ? <Sections data={data} history={history} /> : <NoEdits />}
    </Page>
  );
}
