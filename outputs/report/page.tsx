import type { JSX } from "preact";
import { renderToString } from "preact-render-to-string";
import { MOST_ALERTS } from "../../signals/markets/around_alerts.ts";
import { LEVEL } from "../../signals/markets/lag_profile.ts";
import { placeName } from "../../signals/markets/question.ts";
import {
  isKnown,
  knownSteps,
  mean,
  sum,
} from "../../signals/statistics/series.ts";
import { Alerts } from "./alerts.tsx";
import { change, clock, date, decimal } from "./format.ts";
import type { Report } from "./gather.ts";
import { AttentionChart, Coverage, MarketMoves } from "./overview.tsx";
import { Head } from "./head.tsx";
import { STYLE } from "./style.ts";
import { AroundAlerts, Tests, VERDICTS } from "./verdicts.tsx";

function Figures({ report }: { report: Report }): JSX.Element {
  const { scope, market, attention, alerts, unit } = report;
  const counts = attention.counts.filter(isKnown);
  const figures = [
    [unit, decimal(counts.length > 0 ? sum(counts) : null)],
    [
      "Alerts",
      decimal(alerts.length) + (alerts.length === MOST_ALERTS ? "+" : ""),
    ],
    [scope.market?.name ?? "Market", change(Math.log1p(market?.move ?? NaN))],
    [
      "Period recorded",
      `${decimal(Math.floor(mean(attention.coverage) * 1000) / 10, 1)}%`,
    ],
  ];
  return (
    <dl class="figures">
      {figures.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

function Verdict({ report }: { report: Report }): JSX.Element {
  const { scope, market } = report;
  const noPrices = scope.market
    ? `The store has no prices of ${scope.market.name} in this period.`
    : "No market stands for this country or topic.";
  return (
    <div class="verdict">
      <h2>
        {VERDICTS[market?.finding.verdict ?? "too-little-data"]}
        {market?.byTopic.length ? ", all topics together" : ""}
      </h2>
      <p>{market?.finding.sentence ?? noPrices}</p>
      {market?.byTopic.filter(({ q }) => q !== null && q < LEVEL).map((
        { topic, sentence },
      ) => (
        <p key={topic}>
          <b>On {topic} alone.</b> {sentence}
        </p>
      ))}
    </div>
  );
}

/** What happened, for a period that has something to tell but is too short for a verdict. */
function Highlights({ report }: { report: Report }): JSX.Element {
  const { scope, market, calendar, attention: { counts }, alerts } = report;
  const [busiest] = knownSteps(counts).sort((a, b) => counts[b]! - counts[a]!);
  const peak = calendar.times[busiest ?? -1];
  const [strongest] = alerts;
  const move = market?.move ?? null;
  return (
    <div class="verdict">
      <h2>In short</h2>
      <p>
        {peak !== undefined && counts[busiest!]! > 0 &&
          `The busiest ${calendar.step} was ${date(peak)}${
            calendar.step === "hour" ? ` from ${clock(peak)} UTC` : ""
          }, with ${decimal(counts[busiest!])} ${report.unit.toLowerCase()}. `}
        {strongest
          ? (
            <>
              The strongest alert was on <bdi>{strongest.title}</bdi>, on{" "}
              {date(strongest.detected_at)}.
            </>
          )
          : "No alert was raised."}
        {move !== null &&
          ` ${scope.market?.name} moved ${change(Math.log1p(move))}.`}
      </p>
    </div>
  );
}

/** Whether the page opens with what happened, and says only later that no test was possible. */
function leadsWithHighlights({ market, attention, alerts }: Report): boolean {
  const isTested = market && market.finding.verdict !== "too-little-data";
  return !isTested &&
    (attention.counts.some(isKnown) || alerts.length > 0 || market !== null);
}

const METHOD = {
  "Alignment":
    "Attention is counted from one close of the exchange to the next, so nothing after a close explains it. Weekends and holidays go to the next trading day.",
  "Surprises":
    "Trend, weekday rhythm and each series' own memory are removed, and outliers are tamed. What is left of attention is compared with returns and with their size (volatility), never with price levels.",
  "Verdict":
    "Lags of −5 to +5 trading days are tried. p allows for every lag and target; q also allows for the other topics in its table. A verdict needs q below 0.05, and attention leads only if it adds to what the market's own past tells.",
  "Alerts":
    "The strongest alerts, on separate weeks, are each compared with up to three ordinary days of the same weekday and similar earlier volatility.",
  "Limits":
    "A correlation is neither a cause nor a trading rule. The best of many lags overstates r. No evidence is not proof of no link: a weak one takes years of data to show.",
};

function Page(
  { report, simulated }: { report: Report; simulated: boolean },
): JSX.Element {
  const { scope: { country, topic, period }, market, made } = report;
  const title = `${placeName(country)}: ${
    topic === "all" ? "all topics" : topic
  }`;
  const isUntested = leadsWithHighlights(report);
  const dates = `${date(period.from)} to ${date(period.to - 1)}`;
  return (
    <html lang="en">
      <Head title={`${title} · ${dates}`} style={STYLE} simulated={simulated} />
      <body>
        <header>
          {simulated && (
            <p class="notice">
              Simulated data. Nothing in this report describes real events or
              prices.
            </p>
          )}
          <p class="brand">Editwire · Wikipedia attention and the market</p>
          <h1>{title}</h1>
          <p class="quiet">{dates} · made {date(made)} {clock(made)} UTC</p>
        </header>
        <main>
          {isUntested
            ? <Highlights report={report} />
            : <Verdict report={report} />}
          <Figures report={report} />
          <section>
            <h2>The period</h2>
            <AttentionChart report={report} />
            {market && <MarketMoves report={report} market={market} />}
          </section>
          {market && <Tests market={market} span={period} />}
          {market && report.alerts.length > 0 && (
            <AroundAlerts study={market.study} />
          )}
          <Alerts report={report} />
          {isUntested && (
            <section>
              <h2>Does attention move the market?</h2>
              <p>
                {market
                  ? `No test was made. ${market.finding.sentence}`
                  : "No test was made, since there are no prices for this period."}
              </p>
            </section>
          )}
          <Coverage report={report} />
          <section>
            <h2>Method</h2>
            <dl>
              {Object.entries(METHOD).flatMap((
                [term, text],
              ) => [<dt key={term}>{term}</dt>, <dd key={text}>{text}</dd>])}
            </dl>
          </section>
        </main>
      </body>
    </html>
  );
}

/** One HTML document that needs nothing else. */
export function reportPage(report: Report, simulated: boolean): string {
  return `<!doctype html>\n${
    renderToString(<Page report={report} simulated={simulated} />)
  }\n`;
}
