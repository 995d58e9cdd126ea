import { readSpike, type Spike } from "../../../db/spikes/reads.ts";
import { countryName } from "../../../shared/domain/countries.ts";
import { MINUTE } from "../../../shared/time/time.ts";
import { describeNormal } from "../../../signals/spikes/evidence.ts";
import type { Point } from "../../charts/shapes.ts";
import { Age } from "../../components/Age.tsx";
import { AlertEvidence } from "../../components/alerts/AlertEvidence.tsx";
import { AlertMarkets } from "../../components/alerts/AlertMarkets.tsx";
import { AlertSummary } from "../../components/alerts/AlertSummary.tsx";
import { LogBadges } from "../../components/alerts/log_events.tsx";
import { MatchingNews } from "../../components/alerts/MatchingNews.tsx";
import { StoryInOrder } from "../../components/alerts/StoryInOrder.tsx";
import { KINDS, PACE_NAMES } from "../../components/alerts/kinds.ts";
import { PrecedentsPanel } from "../../components/companies/PrecedentsPanel.tsx";
import { Figure, Figures } from "../../components/Figures.tsx";
import { addressOf } from "../../components/Links.tsx";
import { Page } from "../../components/Page.tsx";
import { Panel } from "../../components/Panel.tsx";
import { Badge } from "../../components/State.tsx";
import { Time } from "../../components/Time.tsx";
import TimeChart from "../../islands/TimeChart.tsx";
import { formatCount, formatDuration } from "../../client/format.ts";
import { historyAddress, minuteText } from "../../client/view.ts";
import type { PageProps } from "../../route.ts";
import { HttpError } from "../../server/http/errors.ts";
import { pageHandler } from "../../server/http/page.ts";
import {
  type AlertInFull,
  loadAlertInFull,
} from "../../server/stories/alert.ts";

const PREVIEW_LENGTH = 240;

function previewOf({ headline, headline_detail, reason }: Spike): string {
  if (!headline) return reason;
  const letters = [...headline];
  const cut = letters.length > PREVIEW_LENGTH ? "…" : "";
  const mark = headline_detail?.sourced ? "" : ", unsourced";
  return `“${
    letters.slice(0, PREVIEW_LENGTH).join("")
  }${cut}” (Wikipedia, CC BY-SA${mark})`;
}

export const handler = pageHandler(
  { title: "Alert", styles: ["/alerts.css"], query: {} },
  async (
    _,
    { params: { id = "" }, state },
  ): Promise<AlertInFull | Response> => {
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
    state.preview = previewOf(alert);
    return await loadAlertInFull(sql, alert);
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
    <Panel title="The editing">
      <Figures>
        <Figure label={counted} note={describeNormal(alert.expected)}>
          {formatCount(alert.observed)}
        </Figure>
        <Figure label="Languages">{alert.languages}</Figure>
        <Figure label="Articles">{alert.evidence.page_count}</Figure>
        <Figure
          label="Raised"
          note={`${
            formatDuration(+alert.detected_at - +alert.started_at)
          } after it began`}
        >
          <Time at={alert.detected_at} />
        </Figure>
        {alert.ended_at && (
          <Figure label="Lasted">
            {formatDuration(+alert.ended_at - +alert.started_at)}
          </Figure>
        )}
      </Figures>
      <TimeChart
        title={`${counted} in each ${formatDuration(step)}`}
        description={alert.reason}
        from={from}
        to={Math.max(from + series.length * step, +alert.detected_at)}
        panels={[{
          height: 150,
          series: [
            {
              label: counted,
              kind: "bars",
              tone: 1,
              points: pointsOf("observed"),
            },
            { label: "Normal", tone: 6, points: pointsOf("expected") },
          ],
        }]}
        markers={[{ at: +alert.detected_at, label: "Alert raised" }]}
      />
      <p class="prose muted">
        It was raised on {at_detection.observed} {counted.toLowerCase()} within
        {" "}
        {formatDuration(at_detection.minutes * MINUTE)};{" "}
        {describeNormal(at_detection.expected)}.
        {alert.pace === "building" &&
          " The story built up over a day or more, and not within minutes."}
        {alert.kind === "dispute" &&
          " Editors undoing one another is an edit war, and seldom news."}
      </p>
    </Panel>
  );
}

export default function AlertPage({ data }: PageProps<AlertInFull>) {
  const { alert, markets, events } = data;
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
          <Badge>
            {alert.kind === "page"
              ? PACE_NAMES[alert.pace]
              : KINDS[alert.kind].name}
          </Badge>{" "}
          <LogBadges alert={alert} events={events} />
        </>
      }
      lead={
        <>
          <Age at={alert.detected_at} /> · {alert.reason}
        </>
      }
    >
      <AlertSummary {...data} />
      <div class="actions">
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
      </div>
      <div class="columns told" id="story">
        <div class="stack">
          <StoryInOrder {...data} />
          <PrecedentsPanel precedents={data.precedents} />
        </div>
        <div class="stack">
          <AlertMarkets alert={alert} markets={markets} />
          <Course alert={alert} />
        </div>
      </div>
      <MatchingNews {...data} />
      <AlertEvidence alert={alert} />
    </Page>
  );
}
