import { readSpike, type Spike } from "../../../db/spikes/reads.ts";
import { countryName } from "../../../shared/domain/countries.ts";
import { MINUTE } from "../../../shared/time/time.ts";
import { type AlertNews, newsForAlert } from "../../../signals/news_match.ts";
import type { Point } from "../../charts/shapes.ts";
import { AlertEvidence } from "../../components/alerts/AlertEvidence.tsx";
import { AlertMarkets } from "../../components/alerts/AlertMarkets.tsx";
import { AlertStories } from "../../components/alerts/AlertStories.tsx";
import { KINDS } from "../../components/alerts/kinds.ts";
import { Figure, Figures } from "../../components/Figures.tsx";
import { addressOf } from "../../components/Links.tsx";
import { Page } from "../../components/Page.tsx";
import { Panel } from "../../components/Panel.tsx";
import { Badge } from "../../components/State.tsx";
import { Time } from "../../components/Time.tsx";
import TimeChart from "../../islands/TimeChart.tsx";
import {
  formatCount,
  formatDuration,
  formatNumber,
} from "../../client/format.ts";
import { historyAddress, minuteText } from "../../client/view.ts";
import type { PageProps } from "../../route.ts";
import {
  loadAlertMarkets,
  type MarketAround,
} from "../../server/alerts/markets.ts";
import { HttpError } from "../../server/http/errors.ts";
import { pageHandler } from "../../server/http/page.ts";

interface Data {
  alert: Spike;
  markets: MarketAround[];
  news: AlertNews;
}

export const handler = pageHandler(
  { title: "Alert", styles: ["/alerts.css"], query: {} },
  async (_, { params: { id = "" }, state }): Promise<Data | Response> => {
    const { sql } = state.services;
    const alert = /^[\w-]{1,64}$/.test(id) && await readSpike(sql, id);
    if (!alert) {
      throw new HttpError(
        404,
        "There is no such alert. One is withdrawn when late edits show that it was nothing.",
      );
    }
    if (alert.id !== id) {
      const headers = { location: `/alerts/${alert.id}` };
      return new Response(null, { status: 307, headers });
    }
    state.title = alert.title;
    const [markets, news] = await Promise.all([
      loadAlertMarkets(sql, alert),
      newsForAlert(sql, alert),
    ]);
    return { alert, markets, news };
  },
);

function Course({ alert }: { alert: Spike }) {
  const { series, step_minutes, at_detection } = alert.evidence;
  const { counted } = KINDS[alert.kind];
  const step = step_minutes * MINUTE;
  const from = Date.parse(series[0]?.at ?? "") || +alert.started_at;
  const pointsOf = (column: "observed" | "expected") =>
    series.map((
      point,
    ): Point => [Date.parse(point.at) + step / 2, point[column]]);
  return (
    <Panel title="Observed against expected">
      <TimeChart
        title={`${counted} in each ${formatDuration(step)}`}
        description={alert.reason}
        from={from}
        to={Math.max(from + series.length * step, +alert.detected_at)}
        panels={[{
          height: 200,
          series: [
            {
              label: "Observed",
              kind: "bars",
              tone: 1,
              points: pointsOf("observed"),
            },
            { label: "Expected", tone: 6, points: pointsOf("expected") },
          ],
        }]}
        markers={[{ at: +alert.detected_at, label: "Alert raised" }]}
      />
      <p class="prose muted">
        It was raised on {at_detection.observed} {counted.toLowerCase()} within
        {" "}
        {formatDuration(at_detection.minutes * MINUTE)}, where{" "}
        {formatNumber(at_detection.expected)} were expected.
        {alert.kind === "dispute" &&
          " Editors undoing one another is a controversy, and seldom news."}
      </p>
    </Panel>
  );
}

function leadOf({ earlier, lead_minutes }: AlertNews): string {
  const lead = formatDuration((lead_minutes ?? 0) * MINUTE);
  if (earlier === "wikipedia") return `Wikipedia, by ${lead}`;
  if (earlier === "news") return `The news, by ${lead}`;
  return earlier === "neither" ? "Neither" : "Unknown";
}

export default function AlertPage({ data }: PageProps<Data>) {
  const { alert, markets, news } = data;
  const { name, counted } = KINDS[alert.kind];
  const at = minuteText(+alert.detected_at + MINUTE);
  const [topic] = alert.topics;
  return (
    <Page
      title={
        <>
          <bdi>{alert.title}</bdi>{" "}
          <Badge tone={alert.ended_at ? "plain" : "surge"}>
            {alert.ended_at ? "Ended" : "Open"}
          </Badge>{" "}
          <Badge>{name}</Badge>
        </>
      }
      lead={alert.reason}
      actions={
        <>
          {alert.country_codes.map((code) => (
            <a
              key={code}
              class="button"
              href={historyAddress(code, { topic, at })}
            >
              {countryName(code)}
              {topic && `, ${topic}`}
            </a>
          ))}
          <a class="button" href={addressOf("/", { period: "1h", at })}>
            The map at that time
          </a>
        </>
      }
    >
      <Figures>
        <Figure
          label={counted}
          note={`${formatNumber(alert.expected)} expected`}
        >
          {formatCount(alert.observed)}
        </Figure>
        <Figure label="Languages">{alert.languages}</Figure>
        <Figure label="Articles">{alert.evidence.page_count}</Figure>
        <Figure label="Score">{formatNumber(alert.score)}</Figure>
        <Figure
          label="Raised"
          note={`${
            formatDuration(+alert.detected_at - +alert.started_at)
          } after it began`}
        >
          <Time at={alert.detected_at} />
        </Figure>
        {alert.ended_at && (
          <Figure
            label="Lasted"
            note={
              <>
                until <Time at={alert.ended_at} />
              </>
            }
          >
            {formatDuration(+alert.ended_at - +alert.started_at)}
          </Figure>
        )}
        <Figure label="First with the story">{leadOf(news)}</Figure>
      </Figures>
      <div class="columns">
        <Course alert={alert} />
        <AlertMarkets alert={alert} markets={markets} />
      </div>
      <AlertStories news={news} />
      <AlertEvidence alert={alert} />
    </Page>
  );
}
