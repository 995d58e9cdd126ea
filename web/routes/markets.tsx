import { z } from "zod";
import { latestMoves, type MarketMove } from "../../db/feeds/latest_moves.ts";
import { readTopicLabels, type TopicLabel } from "../../db/topics/labels.ts";
import { DAY, type Period } from "../../shared/time/time.ts";
import { MEASURES, placeName } from "../../signals/markets/question.ts";
import { WINDOW } from "../../signals/markets/rolling.ts";
import { MAX_LAG } from "../../signals/markets/timeline.ts";
import { countriesOf, valuesOf } from "../client/scope.ts";
import { Command } from "../components/Command.tsx";
import { COUNTRIES } from "../components/CountrySelect.tsx";
import {
  Field,
  FilterForm,
  type Option,
  RangeFields,
  Select,
  TopicSelect,
} from "../components/FilterForm.tsx";
import { addressOf } from "../components/Links.tsx";
import { AroundAlerts, Rolling } from "../components/markets/Depth.tsx";
import { LeadLag, signed } from "../components/markets/LeadLag.tsx";
import { MarketSelect } from "../components/markets/MarketSelect.tsx";
import { Moves } from "../components/markets/Moves.tsx";
import { Scan, seriesName } from "../components/markets/Scan.tsx";
import { NoEdits } from "../components/NoEdits.tsx";
import { Page } from "../components/Page.tsx";
import { Panel } from "../components/Panel.tsx";
import { PlaceFields, TopicsField } from "../components/ScopeFields.tsx";
import { Subscribe } from "../components/Subscribe.tsx";
import { State } from "../components/State.tsx";
import { companyAddress } from "../components/Tickers.tsx";
import Reload from "../islands/Reload.tsx";
import type { PageProps } from "../route.ts";
import { questionParameters } from "../server/markets/analysis.ts";
import {
  type FinishedScan,
  loadPairing,
  loadScan,
  type PairingInDepth,
} from "../server/markets/scan.ts";
import { badParameter } from "../server/http/errors.ts";
import {
  countryOrWorld,
  pageHandler,
  type Range,
  rangeParameters,
} from "../server/http/page.ts";
import { listOf, wholeNumber } from "../server/http/parameters.ts";
import { periodOf, storedRange, wholeSteps } from "../server/recording.ts";
import {
  knownScope,
  placeParameters,
  scopeParameters,
} from "../server/scope.ts";

const QUERY = z.object({
  ...placeParameters,
  country: listOf(countryOrWorld).transform((codes) =>
    codes.includes("*") ? "*" : codes.join(",")
  ).optional(),
  topic: scopeParameters.topic,
  symbol: questionParameters.symbol,
  measure: questionParameters.measure,
  ...rangeParameters,
  window: wholeNumber(WINDOW.least, WINDOW.most).optional(),
  lag: wholeNumber(-MAX_LAG, MAX_LAG).optional(),
});

type Result =
  | { kind: "no-edits"; stored: Period | null }
  | { kind: "scan"; scan: FinishedScan | null }
  | { kind: "pairing"; pairing: PairingInDepth | null };

interface Data {
  query: z.infer<typeof QUERY>;
  range: Range;
  topics: TopicLabel[];
  moves: MarketMove[];
  result: Result;
}

/** The part of a scan on some countries and topics. Its q values stay those of the whole, which is stricter. */
function narrowed(scan: FinishedScan | null, query: Data["query"]) {
  const [countries, topics] = [countriesOf(query), valuesOf(query.topic)];
  return scan && {
    ...scan,
    findings: scan.findings.filter(({ country_code, topic }) =>
      (countries?.includes(country_code) ?? true) &&
      (topics?.includes(topic) ?? true)
    ),
  };
}

export const handler = pageHandler(
  { title: "Markets", styles: ["/analysis.css"], query: QUERY.shape },
  async (asked, { state: { services: { sql } } }): Promise<Data> => {
    const [query, topics, { range, span, stored }, moves] = await Promise.all([
      knownScope(sql, asked),
      readTopicLabels(sql),
      storedRange(sql, asked, "1825d"),
      latestMoves(sql),
    ]);
    const { country, region, topic, symbol, measure, window, lag } = query;
    const several = !!region ||
      [country, topic].some((text) => text?.includes(","));
    if (several && symbol) {
      throw badParameter("symbol", "goes with one country and one topic");
    }
    // A share's own article may have a longer history than the store's edits.
    const dated = query.period || query.from || query.to;
    const period = symbol && !country && !topic
      ? dated ? { from: range.from, to: range.to } : {}
      : span && periodOf(wholeSteps(span, DAY));
    const question = period &&
      { ...!several && { country, topic, symbol }, measure, ...period };
    const result: Result = !question
      ? { kind: "no-edits", stored }
      : !several && (country || symbol)
      ? {
        kind: "pairing",
        pairing: await loadPairing(sql, question, { window, lag }),
      }
      : { kind: "scan", scan: narrowed(await loadScan(sql, question), query) };
    const places = several ? countriesOf(query) : undefined;
    const priced = moves.filter(({ price, country_code }) =>
      price !== null &&
      (!places || !country_code || places.includes(country_code))
    );
    return { query, range, topics, moves: priced, result };
  },
);

const MEASURE_OPTIONS = Object.entries(MEASURES).map(([key, name]): Option => [
  key,
  name.replace(/^./, (letter) => letter.toUpperCase()),
]);

const PLACES: Option[] = [["*", "The world as one"], ...COUNTRIES];

const LAG_OPTIONS: Option[] = [
  ["", "Automatic"],
  ...Array.from({ length: 2 * MAX_LAG + 1 }, (_, i) => i - MAX_LAG)
    .map((lag): Option => [String(lag), signed(lag)]),
];

function InDepth(
  { pairing, query, topics }:
    & { pairing: PairingInDepth }
    & Pick<Data, "query" | "topics">,
) {
  const { finding, name, lag, rolling, study } = pairing;
  const { country_code, topic, symbol } = finding;
  const { period, from, to, window = WINDOW.usual } = query;
  const timeline = { topic, symbol, period, from, to };
  return (
    <>
      <Panel
        title={`${seriesName(finding, topics)} against ${name}`}
        note="Tested alone. If you picked it from the scan, trust the scan's verdict"
        actions={finding.article && symbol
          ? <a href={companyAddress(symbol)}>The page of {symbol}</a>
          : country_code !== "*" && (
            <a href={addressOf(`/countries/${country_code}`, timeline)}>
              Timeline of {placeName(country_code)}
            </a>
          )}
      >
        <LeadLag finding={finding} />
      </Panel>
      <Rolling rolling={rolling} window={window} lag={lag} />
      <AroundAlerts
        study={study}
        pooled={country_code === "*"
          ? null
          : addressOf("/markets", { ...timeline, country: "*" })}
      />
    </>
  );
}

function Answer({ data: { result, query, topics } }: { data: Data }) {
  if (result.kind === "no-edits") return <NoEdits stored={result.stored} />;
  if (result.kind === "pairing") {
    return result.pairing
      ? <InDepth pairing={result.pairing} query={query} topics={topics} />
      : (
        <Panel title="No market">
          <State title="No market stands for this choice.">
            Choose one above, or add one with{" "}
            <Command>
              import prices FILE{query.country !== "*" &&
                ` --country ${query.country}`}
            </Command>.
          </State>
        </Panel>
      );
  }
  if (!result.scan) {
    return (
      <Panel title="The scan">
        <State kind="learning" title="The scan is running.">
          It tests every country and topic, and appears here when it is done.
          {" "}
          <Reload href={addressOf("/markets", query)} />
        </State>
      </Panel>
    );
  }
  return (
    <Scan
      {...result.scan}
      topics={topics}
      addressFor={({ country_code, topic, symbol }) =>
        addressOf("/markets", {
          ...query,
          region: null,
          ...country_code === "*"
            ? { symbol, country: null }
            : { country: country_code },
          topic,
        })}
    />
  );
}

export default function MarketsPage({ data }: PageProps<Data>) {
  const { query, moves } = data;
  const { measure, period, from, to } = query;
  const inDepth = data.result.kind === "pairing";
  // A market alone stands for its own article, or else its country and topic, which the form should show.
  const tested =
    data.result.kind === "pairing" && !data.result.pairing?.finding.article
      ? data.result.pairing?.finding
      : null;
  const kept = { measure, period, from, to };
  return (
    <Page
      title="Markets"
      lead="Whether unusual attention on Wikipedia comes before, with or after a market's moves, or has nothing to do with them."
      actions={
        <>
          {inDepth && (
            <a class="button" href={addressOf("/markets", kept)}>
              The whole scan
            </a>
          )}
          <Subscribe
            scope={{
              ...query,
              symbol: undefined,
              country: query.country?.replace("*", ""),
            }}
          />
        </>
      }
    >
      <FilterForm folded>
        {inDepth
          ? (
            <>
              <Select
                name="country"
                label="Country"
                value={tested?.country_code ?? query.country}
                options={[["", "Each country"], ...PLACES]}
              />
              <TopicSelect
                topics={data.topics}
                value={tested?.topic ?? query.topic}
              />
            </>
          )
          : (
            <>
              <PlaceFields scope={query} countries={PLACES} />
              <TopicsField scope={query} topics={data.topics} />
            </>
          )}
        <MarketSelect markets={moves} value={query.symbol} />
        <Select
          name="measure"
          label="Attention"
          value={measure ?? "edits"}
          options={MEASURE_OPTIONS}
        />
        <RangeFields {...data.range.fields} />
        {inDepth && (
          <>
            <Field
              name="window"
              label="Rolling window"
              type="number"
              value={query.window ?? WINDOW.usual}
            />
            <Select
              name="lag"
              label="at lag"
              value={String(query.lag ?? "")}
              options={LAG_OPTIONS}
            />
          </>
        )}
      </FilterForm>
      <Answer data={data} />
      {!inDepth && (
        <Moves
          moves={moves}
          addressFor={(symbol) => addressOf("/markets", { ...kept, symbol })}
        />
      )}
    </Page>
  );
}
